// Compiled, never run: real use of `register`, with the types that it must have.
import modeling from '@jscad/modeling'
import type { Geom2, Geom3, Path2 } from '@jscad/modeling/src/geometries/types.js'
import { register, type BezierPath, type BezierRegion, type BezierSurface } from '../../../../plugin/index'

/** Compiles only if the value is a T and not `any`. */
declare function is<T>(): <V extends T>(value: V, ...any: 0 extends 1 & V ? [never] : []) => void

const jscad = register(modeling, { tolerance: 0.01 })
const { primitives, transforms, booleans, colors, extrusions, measurements, rational } = jscad
const disc = primitives.bezierCircle({ radius: 2 })
const arc = primitives.bezierArc({ endAngle: 1 })
const ball = primitives.bezierSphere()
const cube = primitives.cube({ size: 2 })

is<BezierRegion>()(transforms.translate([1, 2], disc))
is<BezierPath>()(transforms.mirrorX(transforms.rotateZ(1, arc)))
is<BezierSurface>()(transforms.align({ modes: ['min'] }, colors.colorize([1, 0, 0], ball)))
is<BezierRegion[]>()(transforms.scale([2, 2], [disc, [disc]]))
is<(BezierSurface | Geom3)[]>()(transforms.center({}, ball, [cube]))
is<Geom3>()(transforms.translateZ(1, cube))
is<number>()(rational.area(transforms.scaleX(2, disc)))

is<Geom3>()(booleans.subtract(cube, [ball]))
is<Geom2>()(booleans.union(disc, primitives.square()))
is<Geom3>()(booleans.union(cube, cube))
is<typeof disc>()(booleans.subtract(disc, [disc]))
is<Geom3>()(extrusions.extrudeLinear({ height: 2 }, disc))
is<Geom3>()(extrusions.extrudeRotate({ segments: 8 }, disc))
is<Geom3>()(extrusions.extrudeFromSlices({ callback: (z) => transforms.translateZ(z, disc) }, disc))
is<Geom2>()(extrusions.project({}, ball))
is<Geom2>()(jscad.expansions.expand({ delta: 1 }, arc))
is<Path2>()(jscad.expansions.offset({ delta: 1 }, arc))
is<Geom3>()(jscad.hulls.hull(ball, cube))
is<Geom2>()(jscad.modifiers.snap(disc))
is<number[][]>()(jscad.geometries.geom2.toPoints(disc))

is<number>()(measurements.measureVolume(ball))
is<number[]>()(measurements.measureArea([disc, cube]))
is<number>()(measurements.measureAggregateArea(disc, [cube]))
is<[number[], number]>()(measurements.measureBoundingSphere(ball))
is<[number[], number[]]>()(measurements.measureBoundingBox(ball))

// @ts-expect-error A tessellation is no longer exact.
rational.area(extrusions.extrudeLinear({}, disc))
// @ts-expect-error The host's options are still checked.
transforms.translate('up', disc)
// @ts-expect-error An area and a solid do not mix.
booleans.union(disc, ball)
// @ts-expect-error A surface is no profile.
extrusions.extrudeRotate({}, ball)
// @ts-expect-error Builders are under `primitives`.
rational.bezierCircle({})
