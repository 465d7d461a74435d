import { hodograph, pointAt } from '../bernstein/homogeneous'
import { signChanges } from '../bernstein/roots'
import { boxAround, emptyBox, growBox, type Box } from '../numeric/boxes'
import { add, clamp } from '../numeric/vectors'
import { endOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { evenSubCurves } from './subCurves'

/** The smallest box around the curves: their ends, and the points where a coordinate turns round. */
export function tightBox(curves: readonly BezierCurve[]): Box {
  const box = emptyBox()
  for (const curve of curves) growBox(box, [startOf(curve), endOf(curve)])
  for (const curve of curves) {
    const [min, max] = boxAround(curve.controlPoints)
    const axes = [0, 1, 2].filter((axis) => min[axis] < box[0][axis] || max[axis] > box[1][axis])
    if (axes.length === 0) continue
    for (const { h } of evenSubCurves(curve)) {
      const velocity = hodograph(h)
      for (const t of [0, ...axes.flatMap((axis) => signChanges(velocity[axis]))]) {
        const point = add(startOf(curve), pointAt(h, t))
        growBox(box, [point.map((value, axis) => clamp(value, min[axis], max[axis]))])
      }
    }
  }
  return box
}
