// What `intersections` asks of the M-rep: estimates to polish and to accept by their distance.
import { toHomogeneous } from '../bernstein/homogeneous'
import { boxCenter } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { arithmeticNoise } from '../numeric/tolerances'
import { clamp, inDimension, subtract } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, curveDegree, dimensionOf } from '../shapes/parts'
import type { BezierCurve, Face } from '../shapes/types'
import { criticalBasis, sizeOf, type Place } from './basis'
import { represent } from './estimates'
import { basisOf, makeForm, MODEL_FRAME } from './form'
import { meetings, type Meeting } from './meetings'
import { EVEN_WEIGHTS, Part } from './part'
import { basisWithin } from './pencil'
import { canHalve, fromPiece, wholePieces } from './pieces'

/** The highest degrees that go into a pencil whole. Above them, Bernstein matrices lose rank and time. */
const CURVE_DEGREE = 6
const FACE_ROWS = 32
/** For pieces of a face. */
const FACE_DEGREE = 3
/** A curve this many times larger than the shape would drown its matrix. */
const SIZE_RATIO = 4
/** From this share of the size on, a tolerance admits near misses that are no near drops of the whole shape's rank. */
const WIDE = 1e-4
/** In cubes of a pencil's order: about ten seconds. */
const MOST_WORK = 1e9
/** What building a small M-rep and reading it costs, for each row, in those units. */
const ROW_WORK = 1e4

/** A shape about the centre of its box, so that its distance from the origin costs no digits. */
const centred = (dimension: number) =>
  cachedPerShape((shape: BezierCurve | Face) => {
    const origin = boxCenter(controlBox([shape]))
    const [points, weights] =
      shape.type === 'bezierCurve'
        ? [shape.controlPoints, shape.weights]
        : [shape.controlPoints.flat(), shape.weights.flat()]
    const local = points.map((point) => inDimension(subtract(point, origin), dimension))
    const whole = represent(makeForm(basisOf(shape), local, weights))
    return { origin, whole, pieces: wholePieces(makeForm(basisOf(shape), local, weights, MODEL_FRAME)) }
  })

const [inPlane, inSpace] = [centred(2), centred(3)]

const rowsOf = (shape: BezierCurve | Face): number => sizeOf(criticalBasis(basisOf(shape)))

/** The order of the one pencil that serves the pair; `Infinity` if their degrees need halving. */
export function pencilOrder(curve: BezierCurve, other: BezierCurve | Face): number {
  const isSmall = rowsOf(other) <= (other.type === 'bezierCurve' ? CURVE_DEGREE : FACE_ROWS)
  return isSmall && curveDegree(curve) <= CURVE_DEGREE ? curveDegree(curve) * rowsOf(other) : Infinity
}

/** Pairs of parts that may come within `reach`, each ready for its pencil. */
function pairUp(
  runner: Part,
  ground: Part,
  reach: number,
  isWhole: boolean,
  visit: (runner: Part, ground: Part) => void,
): void {
  if (!isWhole && runner.isApart(ground, reach)) return
  const isLong = runner.size > SIZE_RATIO * (ground.size + reach) && canHalve(runner.piece, 0)
  const [splitsRunner, splitsGround] = [
    isLong || typeof runner.plan === 'number',
    typeof ground.plan === 'number',
  ]
  if (splitsRunner && (!splitsGround || runner.size > ground.size)) {
    for (const half of runner.halves) pairUp(half, ground, reach, false, visit)
  } else if (splitsGround) {
    for (const half of ground.halves) pairUp(runner, half, reach, false, visit)
  } else visit(runner, ground)
}

/** Finite estimates, some false, with one near each stretch on which the curve is within `tolerance` of the other. */
export function estimateMeetings(
  curve: BezierCurve,
  other: BezierCurve | Face,
  tolerance: number,
): Meeting[] {
  basisWithin(basisOf(other), criticalBasis(basisOf(other)))
  const dimension = Math.max(dimensionOf(curve), dimensionOf(other))
  const { origin, whole, pieces } = (dimension === 2 ? inPlane : inSpace)(other)
  const h = toHomogeneous(curve.controlPoints, curve.weights, origin)
  const size = whole.form.frame.scale
  const error = Math.max(tolerance / 4, 64 * arithmeticNoise(size))
  const reach = tolerance + error
  const isCurve = other.type === 'bezierCurve'
  const isWide = tolerance > WIDE * size
  const demands = { degree: CURVE_DEGREE, error, dimension, isWide }
  const runner = new Part({ net: { h, n: curveDegree(curve), m: 0 }, from: [0, 0], to: [1, 1] }, demands)
  const isWhole =
    !isWide && rowsOf(other) <= (isCurve ? CURVE_DEGREE : FACE_ROWS) && whole.unevenness <= EVEN_WEIGHTS
  const wholeNet = {
    h: pieces.flatMap(({ net }) => net.h),
    n: pieces.length * (pieces[0].net.n + 1) - 1,
    m: pieces[0].net.m,
  }
  const grounds = isWhole
    ? [new Part({ net: wholeNet, from: [0, 0], to: [1, 1] }, demands, whole)]
    : pieces.map((piece) => new Part(piece, { ...demands, degree: isCurve ? CURVE_DEGREE : FACE_DEGREE }))

  const jobs: (() => Meeting[])[] = []
  let work = 0
  const visit = (own: Part, ground: Part): void => {
    const [ownNet, groundNet] = [own.plan, ground.plan]
    if (typeof ownNet === 'number' || typeof groundNet === 'number') return
    const shape = ground.shapeOf(groundNet)
    const rows = sizeOf(criticalBasis(shape.form.basis))
    work += (rows * ownNet.n) ** 3 + ROW_WORK * rows
    if (work > MOST_WORK) {
      throw new RationalError(
        'limit-exceeded',
        "the shapes run so close, at so high a degree, that the pencils of method 'mrep' would take too long: use 'auto'",
      )
    }
    jobs.push(() =>
      meetings(ownNet.h, shape, reach).map(({ s, place }) => ({
        s: fromPiece(own.piece, [s, 0])[0],
        place: fromPiece(ground.piece, place.map((t) => clamp(t, 0, 1)) as Place),
      })),
    )
  }
  for (const ground of grounds) pairUp(runner, ground, reach, false, visit)
  return jobs.flatMap((job) => job())
}
