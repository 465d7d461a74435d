// From parts within parts to a list of bodies in their places. Each level may multiply them, so they are counted first.
import { enforceLimit, MAX_NESTING } from '../../../../core/numeric/limits'
import { withContext } from '../../../../core/numeric/errors'
import type { BodyItem, Part } from './parts'
import { IDENTITY, product, type Matrix } from './placements'

interface PlacedBody extends BodyItem {
  /** That of the nearest part round it that has one. */
  readonly name: string
  readonly matrix: Matrix
  /** The items and occurrences that place it, the nearest first. */
  readonly sources: readonly number[]
}

const MAX_BODIES = 100_000

/** Refuses a part that holds itself. */
function countBodies(parts: readonly Part[]): Map<Part, number> {
  const counts = new Map<Part, number>()
  const heights = new Map<Part, number>()
  const open = new Set<Part>()
  const visit = (part: Part): void => {
    let [count, height] = [part.bodies.length, 0]
    open.add(part)
    for (const { part: inner, source } of part.placements) {
      if (open.has(inner)) source.refuse('places a part within itself')
      if (!counts.has(inner) && open.size <= MAX_NESTING) visit(inner)
      count += counts.get(inner) ?? 0
      height = Math.max(height, 1 + (heights.get(inner) ?? MAX_NESTING))
      withContext(source.label, () => {
        enforceLimit('the nesting of assemblies', height, MAX_NESTING)
        enforceLimit('the number of placed bodies', count, MAX_BODIES)
      })
    }
    open.delete(part)
    counts.set(part, count)
    heights.set(part, height)
  }
  for (const part of parts) if (!counts.has(part)) visit(part)
  return counts
}

export function placeBodies(parts: readonly Part[]): PlacedBody[] {
  const counts = countBodies(parts)
  const held = new Set(parts.flatMap(({ placements }) => placements.map(({ part }) => part)))
  const placed: PlacedBody[] = []
  const seen = new Set<number>()
  const place = (part: Part, outerName: string, matrix: Matrix, sources: number[]): void => {
    const name = part.name || outerName
    for (const body of part.bodies) {
      // A representation that belongs to no product may only point at a body again, as a datum does.
      if (name === '' && sources.length === 0 && seen.has(body.item.id)) continue
      seen.add(body.item.id)
      enforceLimit('the number of placed bodies', placed.push({ ...body, name, matrix, sources }), MAX_BODIES)
    }
    for (const each of part.placements)
      if (counts.get(each.part)! > 0)
        place(each.part, name, product(matrix, each.matrix), [each.source.id, ...sources])
  }
  for (const part of parts) if (!held.has(part)) place(part, '', IDENTITY, [])
  return placed
}
