// The edges of a face or a cap, all run one way round. Neighbours that agree on their outside run along the edge
// they share in opposite directions.
import { reverseCurve } from '../curves/edit'
import { nestingOf } from '../planar/nesting'
import type { BezierCurve, BezierRegion, Face } from '../shapes/types'
import { edgesOf } from '../surfaces/edit'

/** Anticlockwise about the face's normal. */
export const loopOfFace = (face: Face): BezierCurve[] =>
  edgesOf(face).map((edge, k) => (k < 2 ? edge : reverseCurve(edge)))

/** With the cap on the left, seen from `side` (1 or −1) of its plane. */
export const loopsOfCap = (cap: BezierRegion, side: number): BezierCurve[] =>
  nestingOf(cap).flatMap(({ depth, signedArea }, k) => {
    const { segments } = cap.paths[k]
    return side * signedArea > 0 === (depth % 2 === 0) ? segments : segments.map(reverseCurve)
  })
