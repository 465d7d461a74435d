// JSCAD's readers of SVG and DXF have their own ideas of scale, origin and order, and a design counts on them. So they
// read the file, on a JSCAD that notes each curve they ask for, and the exact shapes are drawn from those notes.
import type { Geom2, Path2 } from '@jscad/modeling/src/geometries/types.js'
import type { Vec2 } from '@jscad/modeling/src/maths/types.js'
import { bezierArc, type BezierArcOptions } from '../../../core/builders/arc'
import { bezierRectangle } from '../../../core/builders/planeShapes'
import { samePoint } from '../../../core/numeric/vectors'
import { transform } from '../../../core/operations/transform'
import { makeCurve, makePath, makeRegion } from '../../../core/shapes/make'
import type { BezierPath, Shape } from '../../../core/shapes/types'
import { checkColor } from '../../../core/shapes/validate'
import { Pen } from '../../formats/svg/pen'
import { isGeom2, isPath2 } from '../../host/design/results'
import type { Modeling } from '../../host/register/host'

/** One addition to a path. */
interface Stroke {
  previous?: Stroke
  draw: (pen: Pen) => void
}

/** JSCAD's transforms and `close` hand on the list of points or sides, so that is what a note is kept under. */
const listOf = (geometry: Geom2 | Path2): object => (isGeom2(geometry) ? geometry.sides : geometry.points)

const linesTo = (points: readonly Vec2[]) => (pen: Pen) => points.forEach((point) => pen.curveTo([...point]))

function pathOf(last: Stroke, closed: boolean): BezierPath | undefined {
  const strokes: Stroke[] = []
  for (let stroke: Stroke | undefined = last; stroke; stroke = stroke.previous) strokes.push(stroke)
  const pen = new Pen()
  for (const { draw } of strokes.reverse()) draw(pen)
  if (closed) pen.close()
  const segments = (pen.finish()[0] ?? [])
    .filter(({ controlPoints }) => controlPoints.some((point) => !samePoint(point, controlPoints[0])))
    .map(({ controlPoints, weights }) => makeCurve(controlPoints, weights))
  return segments.length > 0 ? makePath(segments, closed) : undefined
}

export class CurveRecorder {
  /** For the readers. Its results are JSCAD's own. */
  readonly modeling: Modeling
  private readonly notes = new WeakMap<object, Stroke | BezierPath>()

  constructor(modeling: Modeling) {
    const { geometries, primitives } = modeling
    const whole =
      <O, G extends Geom2 | Path2>(make: (options?: O) => G, exact: (options: O) => BezierPath) =>
      (options?: O): G => {
        const geometry = make(options)
        this.notes.set(listOf(geometry), exact(options as O))
        return geometry
      }
    const arc = (options: BezierArcOptions): BezierPath => {
      const { center, radius, startAngle, endAngle } = options
      return bezierArc({ center, radius, startAngle, endAngle })
    }
    this.modeling = {
      ...modeling,
      primitives: {
        ...primitives,
        arc: whole(primitives.arc, arc),
        circle: whole(primitives.circle, arc),
        ellipse: whole(primitives.ellipse, arc),
        roundedRectangle: whole(
          primitives.roundedRectangle,
          ({ center, size, roundRadius }) => bezierRectangle({ center, size, roundRadius }).paths[0],
        ),
      },
      geometries: {
        ...geometries,
        geom2: {
          ...geometries.geom2,
          toPoints: (region) => this.handOn(region.sides, geometries.geom2.toPoints(region)),
        },
        path2: this.recordingPath2(geometries.path2),
      },
    }
  }

  /** Of what the readers gave, in its place and colour. `undefined` unless it is curved. */
  exactFormOf(geometry: unknown): Shape | undefined {
    if (!isGeom2(geometry) && !isPath2(geometry)) return undefined
    const note = this.notes.get(listOf(geometry))
    const path = note && ('draw' in note ? pathOf(note, (geometry as Path2).isClosed) : note)
    if (!path) return undefined
    const color = checkColor('color', geometry.color)
    const shape = isGeom2(geometry) ? makeRegion([path], color) : makePath(path.segments, path.closed, color)
    return transform(geometry.transforms, shape)
  }

  private handOn<T extends object>(from: object, to: T): T {
    const note = this.notes.get(from)
    if (note) this.notes.set(to, note)
    return to
  }

  private recordingPath2(path2: Modeling['geometries']['path2']): typeof path2 {
    const extend = ({ points }: Path2, longer: Path2, draw: Stroke['draw']): Path2 => {
      const previous = (this.notes.get(points) as Stroke | undefined) ?? {
        draw: (pen: Pen): void => {
          pen.moveTo([...points[0]])
          linesTo(points.slice(1))(pen)
        },
      }
      this.notes.set(longer.points, { previous, draw })
      return longer
    }
    return {
      ...path2,
      fromPoints: (options, points) => {
        const path = path2.fromPoints(options, points)
        this.handOn(points, path.points)
        return path
      },
      appendPoints: (points, path) => {
        const longer = path2.appendPoints(points, path)
        return this.notes.has(path.points) ? extend(path, longer, linesTo(points)) : longer
      },
      appendBezier: (options, path) =>
        extend(path, path2.appendBezier(options, path), (pen) =>
          pen.curveTo(...(options.controlPoints as Vec2[])),
        ),
      appendArc: (options, path) => {
        const { endpoint, radius = [0, 0], xaxisrotation = 0, large = false, clockwise } = options
        return extend(path, path2.appendArc(options, path), (pen) =>
          pen.arcTo([...endpoint], radius, (xaxisrotation * 180) / Math.PI, large, !clockwise),
        )
      },
    }
  }
}
