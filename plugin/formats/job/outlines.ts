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
import { boxOfLoop, LoopIndex, type Loops } from '../../../core/regions/loops'
import { makeRegion } from '../../../core/shapes/make'
import { startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { listed } from '../../wording'
import { groupBy, type Entity } from '../drawing'
import { crossedArea, orientedByNesting } from '../outlines/mend'
import { repeatedOutlines } from '../outlines/repeats'
import { isNearlyWhite, type Fill } from '../paint'
import type { Findings } from './findings'

/** A closed 2D path that gets a kerf. */
export interface ClosedPath {
  entity: Entity
  path: BezierPath
  kerf: number
}

export interface Source extends ClosedPath {
  loops: Loops
}

export interface Outline {
  /** The path that it comes from, and then any copies of that. Each is cut, beside its own loops. */
  sources: Source[]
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

/** In kerfs. Box generators draw a loop at each inner corner, of about the kerf that they were told. */
const LARGEST_CORNER_LOOP = 4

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

/** Sets of paths that are within `debris` of each other. */
function copiesAmong(paths: readonly ClosedPath[], debris: number): UnionFind {
  // A drawing may hold the very same path twice.
  const indices = new Map(paths.map(({ path }, k) => [{ ...path }, k]))
  const copies = new UnionFind(paths.length)
  for (const [copy, original] of repeatedOutlines([...indices.keys()], debris))
    copies.join(indices.get(original)!, indices.get(copy)!)
  return copies
}

const canMerge = ({ entity: a }: ClosedPath, { entity: b }: ClosedPath): boolean =>
  a.layer === b.layer && fillOf(a) !== null && fillOf(b) !== null

function refuseCrossings(places: readonly Vector[]): never {
  const distinct = [...new Set(places.map(showPoint))]
  const message = `outlines cross at ${listed(distinct, String)}, so the kerf has no side to go to: move them apart, unite them, or give their layer no kerf`
  throw new RationalError('not-applicable', message)
}

/** The outlines meet at the `places`. One arrangement of them all tells whether they do more than share edges. */
function enforceNested(outlines: readonly Outline[], places: readonly Vector[], debris: number): void {
  if (outlines.length < 2) return
  const crossed = crossedArea(orientedByNesting(outlines.flatMap(({ loops }) => loops)), debris)
  if (crossed.length === 0) return
  const index = new LoopIndex(crossed)
  const faults = places.filter((place) => index.contains(place, debris) !== false)
  refuseCrossings(faults.length > 0 ? faults : crossed.map(({ segments }) => startOf(segments[0])))
}

/**
 * A path that crosses itself gives what it encloses, and filled shapes that overlap give what they paint. Paths within
 * `debris` of each other are copies. Any other two may share edges, but are refused if they cross by more than that.
 */
export function outlinesOf(
  paths: readonly ClosedPath[],
  slack: number,
  debris: number,
  findings: Findings,
): Outline[] {
  const [copies, merged] = [copiesAmong(paths, debris), new UnionFind(paths.length)]
  const merging = new Map<number, Vector>()
  const enclosed = paths.map((path) => enclosedBy(path, slack))
  const owners = enclosed.flatMap(({ loops }, k) => loops.map(() => k))
  const seen = new Set<number>()
  const meeting = new Set<number>()
  const places: Vector[] = []
  for (const { a, b } of crossingsOf(makeRegion(enclosed.flatMap(({ loops }) => loops)))) {
    const [i, j] = [owners[a.path!], owners[b.path!]]
    if (copies.find(i) === copies.find(j) || seen.has(i * paths.length + j)) continue
    seen.add(i * paths.length + j)
    if (canMerge(paths[i], paths[j])) {
      merged.join(i, j)
      for (const k of [i, j]) merging.set(paths[k].entity.paint!.element, a.point)
      continue
    }
    // Of two that are alike in size, nesting would take either for a hole.
    if (areNearCopies(paths[i].path, paths[j].path, debris)) refuseCrossings([a.point])
    meeting.add(i).add(j)
    places.push(a.point)
  }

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

  const groups = [...groupBy([...paths.keys()], (k) => merged.find(k)).values()]
  const outlines = groups.map((members): Outline => {
    const sources = members.map((k) => ({ ...paths[k], loops: enclosed[k].loops }))
    const painting = sources.filter(placeOfMerge)
    if (painting.length > 0) {
      findings.add('kerf-merged', placeOfMerge(painting[0])!)
      const loops = paintedBy(painting)
      return { sources: [{ ...painting[0], loops }], loops }
    }
    const { loops, crossing } = enclosed[members[0]]
    if (crossing) findings.add('kerf-loops', crossing)
    return { sources, loops }
  })
  enforceNested(
    outlines.filter((_, k) => groups[k].some((member) => meeting.has(member))),
    places,
    debris,
  )
  return outlines
}
