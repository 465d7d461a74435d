// A path as a set of bounded curves. Lines and arcs stay what they are, and each smooth run between them is one spline.
import { curveInSpace } from '../../../core/curves/edit'
import { TAU } from '../../../core/numeric/angles'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { recognitionTolerance, sewingGap } from '../../../core/numeric/tolerances'
import { distance, type Vector } from '../../../core/numeric/vectors'
import { controlBox, endOf, isPoint, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { goesOnAs } from '../../../core/solids/joinEdges'
import { curveOf, type GeometrySettings } from './curves'
import { list, real, record, string, type Exchange, type Ref } from './exchange'
import type { Item } from './product'

function runsOf(segments: readonly BezierCurve[], tolerance: number): BezierCurve[][] {
  const runs: BezierCurve[][] = []
  segments.forEach((segment, k) => {
    if (k > 0 && goesOnAs(segments[k - 1], segment, tolerance)) runs[runs.length - 1].push(segment)
    else runs.push([segment])
  })
  return runs
}

function writeRun(file: Exchange, run: readonly BezierCurve[], settings: GeometrySettings): Ref {
  const curve = curveOf(run, settings)
  const ref = curve.write(file)
  const [from, to] = [curve.parameterAt(0, 0), curve.parameterAt(run.length - 1, 1)]
  const [start, end] = [startOf(run[0]), endOf(run[run.length - 1])]
  const isRing = curve.kind === 'conic' && to - from > TAU / 2 && distance(start, end) <= settings.tolerance
  if (curve.kind === 'spline' || isRing) return ref
  const trim = (point: Vector, at: number): string =>
    list([
      file.point(point),
      record('PARAMETER_VALUE', real(curve.kind === 'conic' && at > TAU ? at - TAU : at)),
    ])
  return file.item('TRIMMED_CURVE', ref, trim(start, from), trim(end, to), '.T.', '.PARAMETER.')
}

/** There is no item for a path that is only a point. */
export function writeWireframe(
  file: Exchange,
  path: BezierPath,
  name: string,
  isPolynomial: boolean,
): Item[] {
  const segments = path.segments.filter((segment) => !isPoint(segment)).map(curveInSpace)
  if (segments.length === 0) return []
  const box = controlBox(segments)
  const settings = { size: boxDiagonal(box), tolerance: recognitionTolerance(box), isPolynomial }
  const curves = runsOf(segments, settings.tolerance).map((run) => writeRun(file, run, settings))
  const ref = file.add('GEOMETRIC_CURVE_SET', string(name), list(curves))
  return [{ kind: 'curve', ref, faces: [], uncertainty: Math.max(sewingGap(box), 4 * settings.tolerance) }]
}
