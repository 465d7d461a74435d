import { makePath, makeRegion } from './make'
import type { BezierCurve, BezierPath, CurveShape } from './types'

/** The same kind of shape with each curve changed. `change` must treat equal ends equally, to keep joints exact. */
export function mapSegments<S extends CurveShape>(shape: S, change: (curve: BezierCurve) => BezierCurve): S {
  const changePath = (path: BezierPath): BezierPath => {
    const segments = path.segments.map((segment) => change(segment))
    return makePath(segments, path.closed, path.color)
  }
  if (shape.type === 'bezierCurve') return change(shape) as S
  if (shape.type === 'bezierPath') return changePath(shape) as S
  return makeRegion(shape.paths.map(changePath), shape.color) as S
}
