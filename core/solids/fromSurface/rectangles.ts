// Patches that join smoothly, side to side, make one extrusion, revolve or spline if they form a rectangle. A
// rectangle grows from one patch, by whole rows, as far as it can in each direction. Start at `growRectangle`.
import { TAU } from '../../numeric/angles'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { GOLDEN_SECTIONS, WIDEST_SMOOTH_ANGLE } from '../../numeric/tolerances'
import {
  add,
  addScaled,
  angleBetween,
  distance,
  dot,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { chainSegments } from '../../shapes/chain'
import { makeCurve, makeFace } from '../../shapes/make'
import { facePoints } from '../../shapes/parts'
import type { BezierPatch, CurvedCarrier } from '../../shapes/types'
import { pointOnFace } from '../../surfaces/edit'
import { areProportional, reverseFace, transposed } from '../../surfaces/grid'
import { normalOnFace } from '../../surfaces/normal'
import { meridianIn, profileOf, type FreeSurface } from './recognise'

/** One of a surface's patches, with its u and v laid along those of a rectangle. */
export interface LaidPatch<F> {
  readonly face: F
  readonly patch: BezierPatch
}

/** `[i][j]`, with i along u. */
export type Rectangle<F> = readonly (readonly LaidPatch<F>[])[]

/** The same patch with its v as u. Its normal stays. */
const turnedPatch = ({ controlPoints, weights }: BezierPatch): BezierPatch =>
  makeFace('bezierPatch', transposed(controlPoints.toReversed()), transposed(weights.toReversed()))

export const turned = <F>(rectangle: Rectangle<F>): Rectangle<F> =>
  transposed(rectangle.toReversed()).map((column) =>
    column.map(({ face, patch }) => ({ face, patch: turnedPatch(patch) })),
  )

/** The eight ways to lay a patch's parameters. */
function layoutsOf(patch: BezierPatch): BezierPatch[] {
  const layouts = [patch, reverseFace(patch) as BezierPatch]
  while (layouts.length < 8) layouts.push(turnedPatch(layouts[layouts.length - 2]))
  return layouts
}

/** Whether the second starts in u along the very side at which the first ends, with no crease there. */
export function continuesInU(first: BezierPatch, second: BezierPatch, gap: number): boolean {
  const [end, start] = [first.controlPoints.at(-1)!, second.controlPoints[0]]
  if (end.length !== start.length || end.some((point, k) => distance(point, start[k]) > gap)) return false
  if (boxDiagonal(boxAround(end)) <= gap || !areProportional(first.weights.at(-1)!, second.weights[0]))
    return false
  return GOLDEN_SECTIONS.every((v) => {
    const [before, after] = [normalOnFace(first, 1, v), normalOnFace(second, 0, v)]
    return before !== null && after !== null && angleBetween(before, after) <= WIDEST_SMOOTH_ANGLE
  })
}

/** `neighboursOf` gives those next to a face that may join this rectangle, with their patches. */
export function growRectangle<F>(
  seed: LaidPatch<F>,
  neighboursOf: (face: F) => LaidPatch<F>[],
  gap: number,
): Rectangle<F> {
  const taken = new Set([seed.face])
  const nextColumn = (column: readonly LaidPatch<F>[]): LaidPatch<F>[] | null => {
    const next: LaidPatch<F>[] = []
    for (const last of column) {
      const found = neighboursOf(last.face)
        .filter(({ face }) => !taken.has(face) && !next.some((laid) => laid.face === face))
        .flatMap(({ face, patch }) => layoutsOf(patch).map((layout) => ({ face, patch: layout })))
        .find(({ patch }) => continuesInU(last.patch, patch, gap))
      const below = next.at(-1)
      if (!found || (below && !continuesInU(turnedPatch(below.patch), turnedPatch(found.patch), gap)))
        return null
      next.push(found)
    }
    return next
  }
  let rectangle: Rectangle<F> = [[seed]]
  for (let side = 0; side < 4; side++) {
    const columns = rectangle.slice()
    for (let next = nextColumn(columns[columns.length - 1]); next; next = nextColumn(next)) {
      columns.push(next)
      for (const { face } of next) taken.add(face)
    }
    rectangle = turned(columns)
  }
  return rectangle
}

/** Neighbours get the very same side, so that they still join when seen at their own size, or stretched. */
function welded(patches: readonly (readonly BezierPatch[])[]): BezierPatch[][] {
  const pointAt = (i: number, j: number, row: number, column: number): Vector => {
    if (row === 0 && i > 0) return pointAt(i - 1, j, -1, column)
    if (column === 0 && j > 0) return pointAt(i, j - 1, row, -1)
    return patches[i][j].controlPoints.at(row)!.at(column)!
  }
  return patches.map((own, i) =>
    own.map(({ controlPoints, weights }, j) =>
      makeFace(
        'bezierPatch',
        controlPoints.map((points, row) => points.map((_, column) => pointAt(i, j, row, column))),
        weights,
      ),
    ),
  )
}

/** The carrier of a rectangle that grew from a patch on that surface. `sweeps` are those of a revolve's columns. */
export function carrierOfRectangle(
  surface: FreeSurface,
  patches: readonly (readonly BezierPatch[])[],
  sweeps: readonly number[],
  gap: number,
): CurvedCarrier {
  if (surface.kind === 'extrusion') {
    const { direction } = surface
    const points = patches.flat().flatMap(facePoints)
    const heights = points.map((point) => dot(subtract(point, points[0]), direction))
    const [low, high] = [Math.min, Math.max].map((pick) => heights.reduce((a, b) => pick(a, b)))
    const base = addScaled(points[0], direction, low)
    const profile = chainSegments(
      patches.map(([first]) => profileOf(first, direction, base)),
      { tolerance: 2 * gap },
    )
    return { kind: 'extrusion', profile, direction: scale(direction, high - low) }
  }
  const total = sweeps.reduce((sum, sweep) => sum + sweep, 0)
  const slack = gap / boxDiagonal(boxAround(patches.flat().flatMap(facePoints)))
  if (surface.kind === 'spline' || total > TAU + slack) return { kind: 'spline', patches: welded(patches) }
  const { origin, axis } = surface
  const spokes = patches[0].map((patch) => rejection(subtract(pointOnFace(patch, 0, 0.5), origin), axis))
  const frame = { origin, axis, xAxis: unit(spokes.reduce(add))! }
  const segments = patches[0]
    .map((patch) => meridianIn(frame, patch))
    .map(({ controlPoints, weights }) =>
      makeCurve(
        controlPoints.map(([out, height]) => [Math.abs(out) <= gap / 4 ? 0 : out, height]),
        weights,
      ),
    )
  const meridian = chainSegments(segments, { tolerance: 2 * gap })
  return { kind: 'revolve', ...frame, sweep: total > TAU - slack ? TAU : total, meridian }
}
