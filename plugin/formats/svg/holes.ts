// Programs that make areas of an SVG unite its <path>s, so a hole survives only within the <path> of its outline.
import { signedArea } from '../../../core/curves/area'
import { tightBox } from '../../../core/curves/bounds'
import { boxDiagonal, padBox, type Box } from '../../../core/numeric/boxes'
import { nestingOf } from '../../../core/planar/nesting'
import { makeRegion } from '../../../core/shapes/make'
import type { BezierPath } from '../../../core/shapes/types'
import { counted } from '../../wording'
import { colorOf, groupBy, type Entity } from '../drawing'
import type { Warning } from '../warning'

/** A path whose area is within this share of another's is a copy of it, and no hole. */
const SAME_AREA = 1e-9

/** The two sides of a thin ring, or the halves of a square, share a box and an area. More than this many are copies. */
const MOST_ALIKE = 4

const isOutline = (entity: Entity): entity is Entity<BezierPath> =>
  entity.shape.type === 'bezierPath' && entity.shape.closed

export const holds = ([min, max]: Box, [low, high]: Box): boolean =>
  min[0] <= low[0] && min[1] <= low[1] && max[0] >= high[0] && max[1] >= high[1]

/** Copies weave about each other, so nesting would compare every pair of them closely. A few stand for all. */
function withoutCopies(outlines: readonly Entity<BezierPath>[], margin: number): Entity<BezierPath>[] {
  const alike = groupBy(outlines, ({ shape: { segments } }) => {
    const box = tightBox(segments)
    const width = Math.abs(signedArea(segments)) / boxDiagonal(box)
    return [...box.flat(), width].map((length) => Math.round(length / margin)).join()
  })
  const copies = new Set([...alike.values()].flatMap((members) => members.slice(MOST_ALIKE)))
  return outlines.filter((outline) => !copies.has(outline))
}

/**
 * Each outermost outline, with all that lie within it. Nesting presumes that outlines do not cross, which a
 * drawing's may: one that leaves the other's box by more than `margin` stays apart.
 */
function nest(all: readonly Entity<BezierPath>[], margin: number): Map<Entity<BezierPath>, BezierPath[]> {
  const parts = new Map(all.map((outline) => [outline, [] as BezierPath[]]))
  if (all.length === 1) return parts
  const outlines = withoutCopies(all, margin)
  const paths = outlines.map(({ shape }) => shape)
  const nests = nestingOf(makeRegion(paths))
  const areas = nests.map(({ signedArea }) => Math.abs(signedArea))
  const boxes: Box[] = []
  const boxOf = (k: number): Box => (boxes[k] ??= tightBox(paths[k].segments))
  const roots = paths.map((_, k) => k)
  for (const k of roots.toSorted((a, b) => nests[a].depth - nests[b].depth)) {
    const { parent } = nests[k]
    if (parent === null || areas[k] >= (1 - SAME_AREA) * areas[parent]) continue
    if (holds(padBox(boxOf(parent), margin), boxOf(k))) roots[k] = roots[parent]
  }
  roots.forEach((root, k) => {
    if (root === k) return
    parts.get(outlines[root])!.push(paths[k])
    parts.delete(outlines[k])
  })
  return parts
}

/** For each closed path that lies within others, the outermost of them. */
export function outlinesAround(entities: readonly Entity[], margin: number): Map<Entity, Entity> {
  const outlines = entities.filter(isOutline)
  if (outlines.length < 2) return new Map()
  const owners = new Map(outlines.map((outline) => [outline.shape, outline]))
  const parts = [...nest(outlines, margin)]
  return new Map(parts.flatMap(([outer, inner]) => inner.map((path) => [owners.get(path)!, outer] as const)))
}

/**
 * The plane entities of one layer, with each closed path moved into the outermost one of its colour around it.
 * Regions already say what their holes are.
 */
export function gatherHoles(
  entities: readonly Entity[],
  margin: number,
  warn: (warning: Warning) => void,
): Entity[] {
  const colors = groupBy(entities.filter(isOutline), (entity) => String(colorOf(entity)))
  const parts = new Map([...colors.values()].flatMap((outlines) => [...nest(outlines, margin)]))
  const apart = colors.size > 1 ? parts.size - nest([...parts.keys()], margin).size : 0
  if (apart > 0) {
    const which = `${counted(apart, 'closed path')} within an outline of another colour, on layer ${JSON.stringify(entities[0].layer)}`
    warn({ code: 'holes-apart', message: `OpenSCAD will make no hole of ${which}: a <path> has one colour` })
  }
  return entities.flatMap((entity): Entity[] => {
    if (!isOutline(entity)) return [entity]
    const inner = parts.get(entity)
    if (!inner) return []
    if (inner.length === 0) return [entity]
    return [{ ...entity, color: colorOf(entity), shape: makeRegion([entity.shape, ...inner]) }]
  })
}
