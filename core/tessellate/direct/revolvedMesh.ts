// A whole turn of one meridian needs that divided only once. All rings have their points at the same angles, so the
// mesh is the meridian's polygon, turned: it cannot cross itself unless that does. Start at `revolvedMesh`.
//
// Between two angles a ring lies inward of its circle by s = r (1 − cos(half the step)) at most. That moves a chord of the
// meridian across itself by s times the sine of its slope, which adds to its own error, and along itself by the rest.
import { pointOn } from '../../curves/edit'
import { cosSin, TAU } from '../../numeric/angles'
import { triple } from '../../numeric/doubles'
import { WEIGHT_ROUNDING } from '../../numeric/tolerances'
import {
  cross,
  distance,
  dot,
  lerpPoint,
  rejection,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { turnsOf, yAxisOf } from '../../shapes/carriers'
import { makeCurve } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPatch, BezierSurface, Frame } from '../../shapes/types'
import { CLEAR_GAPS } from '../../solids/fromSurface/prism'
import type { Accuracy } from '../accuracy'
import { tangledChords, type Chord } from '../chords'
import { limitTriangles, type Mesh } from '../mesh'
import { divide } from './divide'

const QUARTERS = /* @__PURE__ */ turnsOf(0, TAU)

/** A segment of the meridian, as radius and height, with the first of its four patches. */
interface Belt {
  readonly curve: BezierCurve
  readonly face: number
}

/** From the widest circle through the patches' corners, if they were laid out by `revolveSurface`. */
function frameOf(patches: readonly BezierPatch[]): Frame | null {
  let widest: Vector[] = []
  for (let face = 0; face < patches.length; face += 4)
    for (const column of patches[face].controlPoints[0].keys()) {
      const ring = [0, 1, 2].map((k) => patches[face + k].controlPoints[0][column])
      if (widest.length === 0 || distance(ring[0], ring[2]) > distance(widest[0], widest[2])) widest = ring
    }
  const origin = lerpPoint(widest[0], widest[2], 1 / 2)
  const xAxis = unit(subtract(widest[0], origin))
  const yAxis = xAxis && unit(rejection(subtract(widest[1], origin), xAxis))
  return yAxis && { origin, xAxis, axis: cross(xAxis, yAxis) }
}

const placerOf = (frame: Frame): ((x: number, y: number, z: number) => Vector) => {
  const [[ox, oy, oz], [ax, ay, az], [bx, by, bz], [cx, cy, cz]] = [
    frame.origin,
    frame.xAxis,
    yAxisOf(frame),
    frame.axis,
  ]
  return (x, y, z) =>
    triple(ox + x * ax + y * bx + z * cx, oy + x * ay + y * by + z * cy, oz + x * az + y * bz + z * cz)
}

/** In order along the meridian; `null` unless the patches are its whole turn, and it is closed or ends on the axis. */
function beltsOf(patches: readonly BezierPatch[], frame: Frame, gap: number): Belt[] | null {
  const place = placerOf(frame)
  const belts: Belt[] = []
  for (let face = 0; face < patches.length; face += 4) {
    const weights = patches[face].weights[0]
    const points = [...patches[face].controlPoints[0]].map((point) =>
      [frame.xAxis, frame.axis].map((axis) => dot(subtract(point, frame.origin), axis)),
    )
    const isTurned = QUARTERS.every((turn, k) =>
      [...turn.controlPoints].every((spoke, i) =>
        points.every(
          ([radius, height], j) =>
            distance(
              patches[face + k].controlPoints[i][j],
              place(radius * spoke[0], radius * spoke[1], height),
            ) <=
              gap / 4 &&
            Math.abs(patches[face + k].weights[i][j] / (turn.weights[i] * weights[j]) - 1) <= WEIGHT_ROUNDING,
        ),
      ),
    )
    if (!isTurned || points.some(([radius]) => radius < -gap)) return null
    belts.push({ curve: makeCurve(points, weights), face })
  }
  const first = Math.max(
    0,
    belts.findIndex(({ curve }) => startOf(curve)[0] <= gap),
  )
  const chain = [...belts.slice(first), ...belts.slice(0, first)]
  const joins = (k: number): boolean =>
    distance(endOf(chain.at(k - 1)!.curve), startOf(chain[k].curve)) <= gap / 4
  const hasPoles = Math.max(startOf(chain[0].curve)[0], endOf(chain[chain.length - 1].curve)[0]) <= gap / 4
  return chain.every((_, k) => joins(k) || (k === 0 && hasPoles)) ? chain : null
}

/** The chords of the meridian. If it ends on the axis, the last runs along that, and has no face. */
function chordsOf(
  belts: readonly Belt[],
  sag: number,
  count: number,
  accuracy: Accuracy,
): (Chord & { face: number })[] | null {
  const { tolerance, gap } = accuracy
  const chords: (Chord & { face: number })[] = []
  let planned = 0
  for (const { curve, face } of belts) {
    const allowedOn = (...ts: number[]): number => {
      const [from, to] = ts.map((t) => pointOn(curve, t))
      const [inward, [outward, upward]] = [sag * Math.max(from[0], to[0]), unit(subtract(to, from)) ?? [0, 1]]
      return Math.max(0, Math.sqrt(tolerance ** 2 - (inward * outward) ** 2) - inward * Math.abs(upward))
    }
    const steps = divide(curve, allowedOn, (more) => limitTriangles(2 * count * (planned += more), accuracy))
    if (!steps) return null
    for (const { t, error } of steps)
      chords.push({ from: pointOn(curve, t), to: [], outline: 0, error, face })
  }
  const hasPoles = chords[0].from[0] <= gap
  if (hasPoles)
    chords.push({ from: endOf(belts[belts.length - 1].curve), to: [], outline: 0, error: 0, face: -1 })
  chords.forEach((chord, k) => (chord.to = chords[(k + 1) % chords.length].from))
  const isClear = ({ from, to, face }: (typeof chords)[number], k: number): boolean =>
    distance(from, to) > CLEAR_GAPS * gap &&
    (from[0] > count * CLEAR_GAPS * gap || (hasPoles && (k === 0 || face < 0)))
  return chords.every(isClear) && tangledChords(chords, () => CLEAR_GAPS * gap).size === 0 ? chords : null
}

/** `null` unless the surface is such a turn, whose meridian is clear of itself at this tolerance. */
export function revolvedMesh({ patches: faces, caps }: BezierSurface, accuracy: Accuracy): Mesh | null {
  const isQuarter = ({ type, weights }: (typeof faces)[number], k: number): boolean =>
    type === 'bezierPatch' &&
    weights.length === 3 &&
    weights[0].length === faces[k - (k % 4)].weights[0].length
  if (caps.length > 0 || faces.length === 0 || faces.length % 4 > 0 || !faces.every(isQuarter)) return null
  const frame = frameOf(faces as BezierPatch[])
  const belts = frame && beltsOf(faces as BezierPatch[], frame, accuracy.gap)
  if (!belts) return null
  const widest = belts.reduce(
    (most, { curve }) => Math.max(most, ...[0, 1 / 4, 1 / 2, 3 / 4, 1].map((t) => pointOn(curve, t)[0])),
    0,
  )
  // Where the meridian is curved too, the fewest triangles have half their error from each.
  const share = belts.every(({ curve }) => curve.weights.length === 2) ? 0.999 : 1 / 2
  const count =
    4 * Math.ceil(Math.PI / 8 / Math.asin(Math.sqrt(Math.min((share * accuracy.tolerance) / widest, 1) / 2)))
  const chords = chordsOf(belts, 2 * Math.sin(Math.PI / count / 2) ** 2, count, accuracy)
  if (!chords) return null
  limitTriangles(2 * count * chords.length, accuracy)

  const [place, hasPoles] = [placerOf(frame), chords[chords.length - 1].face < 0]
  const spokes = Array.from({ length: count }, (_, k) => cosSin((TAU * k) / count))
  const mesh: Mesh = { points: [], triangles: [], parts: [] }
  const rings = chords.map(({ from: [radius, height], face }, k) => {
    const isPole = hasPoles && (k === 0 || face < 0)
    const first = mesh.points.length
    for (const spoke of isPole ? [[0, 0]] : spokes)
      mesh.points.push(place(radius * spoke[0], radius * spoke[1], height))
    return { first, step: isPole ? 0 : 1 }
  })
  const isOutward = chords.reduce((area, { from, to }) => area + (from[0] + to[0]) * (to[1] - from[1]), 0) > 0
  const add = (a: number, b: number, c: number, part: number): void => {
    mesh.triangles.push(a, isOutward ? b : c, isOutward ? c : b)
    mesh.parts.push(part)
  }
  chords.forEach(({ face }, k) => {
    const [low, high] = [rings[k], rings[(k + 1) % rings.length]]
    for (let i = 0; i < count && face >= 0; i++) {
      const next = i + 1 < count ? i + 1 : 0
      const part = face + Math.floor((4 * i) / count)
      if (low.step) add(low.first + i, low.first + next, high.first + high.step * next, part)
      if (high.step) add(low.first + low.step * i, high.first + next, high.first + i, part)
    }
  })
  return mesh
}
