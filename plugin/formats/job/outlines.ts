// From the closed paths of one sheet to outlines that do not cross, so that each has material on one side.
import { signedArea } from '../../../core/curves/area'
import { pointOn } from '../../../core/curves/edit'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { RationalError } from '../../../core/numeric/errors'
import { GOLDEN_SECTIONS } from '../../../core/numeric/tolerances'
import { UnionFind } from '../../../core/numeric/unionFind'
import { showPoint, type Vector } from '../../../core/numeric/vectors'
import { convexSense } from '../../../core/planar/convex'
import { windingNumber } from '../../../core/planar/winding'
import { areNearCopies, crossingsOf } from '../../../core/queries/outlines/crossings'
import { fillLoops, fillOperands } from '../../../core/regions/fill'
import { FILL_RULES } from '../../../core/regions/fillPaths'
import { boxOfLoop, type Loops } from '../../../core/regions/loops'
import { makeRegion } from '../../../core/shapes/make'
import { startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { listed } from '../../wording'
import { groupBy, type Entity } from '../drawing'
import { isNearlyWhite, type Fill } from '../paint'
import type { Findings } from './findings'

/** A closed 2D path that gets a kerf. */
export interface ClosedPath {
  entity: Entity
  path: BezierPath
  kerf: number
}

export interface Outline {
  /** The path that it comes from, and then any copies of that. Each is cut. */
  sources: ClosedPath[]
  /** What it encloses, the largest loop first. It is the path itself unless that crossed. */
  loops: Loops
}

/** White is the colour of the page: a shape in it stands for a hole, or for the page itself. */
export function fillOf({ paint }: Entity): Fill | null {
  return paint?.fill && !isNearlyWhite(paint.fill.color) ? paint.fill : null
}

const areaOf = ({ segments }: BezierPath): number => Math.abs(signedArea(segments))

const largestFirst = (loops: Loops): Loops =>
  loops
    .map((loop) => ({ loop, area: areaOf(loop) }))
    .sort((a, b) => b.area - a.area)
    .map(({ loop }) => loop)

/** By one of its points. */
const liesOn = (segment: BezierCurve, path: BezierPath, slack: number): boolean =>
  windingNumber(path, pointOn(segment, GOLDEN_SECTIONS[0]), slack) === null

/** Box generators draw a loop of about the kerf's size at each inner corner. */
const LARGEST_CORNER_LOOP = 2

/** Filling a path that does not cross itself keeps its area to this share. */
const SAME_AREA = 1e-9

/** The path itself or, with a place, what it encloses. Filling finds small loops much sooner than a search does. */
function enclosedBy({ entity, path, kerf }: ClosedPath, slack: number): { loops: Loops; crossing?: Vector } {
  if (convexSense(path) !== 0) return { loops: [path] }
  const filled = largestFirst(fillLoops([path], FILL_RULES[fillOf(entity)?.rule ?? 'nonzero']))
  if (filled.length === 0) return { loops: [] }
  const [largest, area] = [filled[0], areaOf(path)]
  if (filled.length === 1 && Math.abs(areaOf(largest) - area) <= SAME_AREA * area) return { loops: [path] }
  const astray =
    path.segments.find((segment) => !liesOn(segment, largest, slack)) ?? filled.at(-1)!.segments[0]
  const loops = filled.filter(
    (loop, k) => k === 0 || boxDiagonal(boxOfLoop(loop)) > LARGEST_CORNER_LOOP * kerf,
  )
  return { loops, crossing: startOf(astray) }
}

/** All that the paths' elements paint, each by its own rule. */
function paintedBy(paths: readonly ClosedPath[]): Loops {
  const elements = [...groupBy(paths, ({ entity }) => entity.paint!.element).values()]
  const rules = elements.map(([{ entity }]) => FILL_RULES[fillOf(entity)!.rule])
  const operands = elements.map((subpaths) => subpaths.map(({ path }) => path))
  return largestFirst(fillOperands(operands, (windings) => rules.some((rule, k) => rule(windings[k]))))
}

/** A box and an area alone would take a shape's mirror image for a copy. */
const areCopies = (first: BezierPath, second: BezierPath, slack: number): boolean =>
  areNearCopies(first, second, slack) && first.segments.every((segment) => liesOn(segment, second, slack))

const canMerge = ({ entity: a }: ClosedPath, { entity: b }: ClosedPath): boolean =>
  a.layer === b.layer && fillOf(a) !== null && fillOf(b) !== null

function refuseCrossings(places: readonly Vector[]): never {
  const distinct = [...new Set(places.map(showPoint))]
  const message = `outlines cross or share an edge at ${listed(distinct, String)}, so the kerf has no side to go to: move them apart, unite them, or give their layer no kerf`
  throw new RationalError('not-applicable', message)
}

/**
 * A path that crosses itself gives what it encloses, and filled shapes that overlap give what they paint. Paths within
 * `slack` of each other are copies. Any other two that cross are refused.
 */
export function outlinesOf(paths: readonly ClosedPath[], slack: number, findings: Findings): Outline[] {
  const [copies, merged] = [new UnionFind(paths.length), new UnionFind(paths.length)]
  const merging = new Map<number, Vector>()
  const enclosed = paths.map((path) => enclosedBy(path, slack))
  const owners = enclosed.flatMap(({ loops }, k) => loops.map(() => k))
  const seen = new Set<number>()
  const faults: Vector[] = []
  for (const { a, b } of crossingsOf(makeRegion(enclosed.flatMap(({ loops }) => loops)))) {
    const [i, j] = [owners[a.path!], owners[b.path!]]
    if (i === j || seen.has(i * paths.length + j)) continue
    seen.add(i * paths.length + j)
    if (areCopies(paths[i].path, paths[j].path, slack)) copies.join(i, j)
    else if (!canMerge(paths[i], paths[j])) faults.push(a.point)
    else {
      merged.join(i, j)
      for (const k of [i, j]) merging.set(paths[k].entity.paint!.element, a.point)
    }
  }
  if (faults.length > 0) refuseCrossings(faults)

  // What an element paints depends on all of its subpaths.
  const placeOfMerge = ({ entity }: ClosedPath): Vector | undefined =>
    entity.paint && merging.get(entity.paint.element)
  const firstOfElement = new Map<number, number>()
  paths.forEach((source, k) => {
    merged.join(copies.find(k), k)
    if (!placeOfMerge(source)) return
    const { element } = source.entity.paint!
    if (!firstOfElement.has(element)) firstOfElement.set(element, k)
    merged.join(firstOfElement.get(element)!, k)
  })

  return [...groupBy([...paths.keys()], (k) => merged.find(k)).values()].map((members): Outline => {
    const sources = members.map((k) => paths[k])
    const painting = sources.filter(placeOfMerge)
    if (painting.length > 0) {
      findings.add('kerf-merged', placeOfMerge(painting[0])!)
      return { sources: [painting[0]], loops: paintedBy(painting) }
    }
    const { loops, crossing } = enclosed[members[0]]
    if (crossing) findings.add('kerf-loops', crossing)
    return { sources, loops }
  })
}
