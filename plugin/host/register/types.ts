// The host's functions as `register` returns them. An intersection of functions is a list of overloads.
import type { Geom2, Geom3, Geometry, Path2, Poly2, Poly3 } from '@jscad/modeling/src/geometries/types.js'
import type { Slice } from '@jscad/modeling/src/operations/extrusions/slice/index.js'
import type { BezierCurve, BezierPath, BezierRegion, Color } from '../../../core/shapes/types'
import type { BezierSolid, CurveShape, Shape, SurfaceShape } from '../../../core/shapes/types'
import type { Modeling } from './host'

type Nested<T> = T | readonly Nested<T>[]
type Anything = Geometry | Shape
type Area = Geom2 | CurveShape
type Solid = Geom3 | SurfaceShape | BezierSolid
type Line = Path2 | BezierCurve | BezierPath

/** The host geometry that stands for T. */
type Tessellated<T> = T extends SurfaceShape | BezierSolid
  ? Geom3
  : T extends BezierRegion
    ? Geom2
    : T extends CurveShape
      ? Path2
      : T

/** The items in nested arrays. */
type ItemOf<T> = T extends readonly (infer Item)[]
  ? Nested<Anything> extends Item
    ? Anything
    : ItemOf<Item>
  : T

/** The first argument of a host function, as a list of one. */
type Head<F> = F extends (first: infer First, ...rest: never[]) => unknown ? [options: First] : never

interface Keeping<Before extends unknown[], Added = unknown> {
  <T extends Anything>(...args: [...Before, geometry: T]): T extends Shape ? T & Added : T
  <T extends Nested<Anything>[]>(...args: [...Before, ...geometries: T]): (ItemOf<T[number]> & Added)[]
}

interface Tessellating<Before extends unknown[]> {
  <T extends Anything>(...args: [...Before, geometry: T]): Tessellated<T>
  <T extends Nested<Anything>[]>(...args: [...Before, ...geometries: T]): Tessellated<ItemOf<T[number]>>[]
}

interface Each<Before extends unknown[], Given, Result> {
  (...args: [...Before, geometry: Given]): Result
  (...args: [...Before, ...geometries: Nested<Given>[]]): Result[]
}

interface Combining {
  (...geometries: Nested<Area>[]): Geom2
  (...geometries: Nested<Solid>[]): Geom3
}

type OrExact<T> = T extends Geom3
  ? T | SurfaceShape | BezierSolid
  : T extends Geom2 | Path2 | Poly2 | Poly3 | Slice
    ? T | CurveShape
    : T

/** For functions with one signature. */
type Widened<Namespace> = {
  [Name in keyof Namespace]: Namespace[Name] extends (...args: infer Args) => infer Result
    ? (...args: { [K in keyof Args]: OrExact<Args[K]> }) => Result
    : unknown
}

type Transforms = Modeling['transforms']
type Extrusions = Modeling['extrusions']
type Expansions = Modeling['expansions']
type Measurements = Modeling['measurements']
type Point = [number, number, number]

interface LoftOptions extends Omit<Head<Extrusions['extrudeFromSlices']>[0], 'callback'> {
  callback?: (progress: number, index: number, base: Geom2) => Slice | CurveShape | null
}

/** These come before the host's own signatures, which would take an exact shape for `any`. */
interface Preferred {
  measurements: {
    [Name in keyof Measurements]: Name extends `measureAggregate${string}`
      ? (...geometries: Nested<Anything>[]) => ReturnType<Measurements[Name]>
      : Each<[], Anything, Measured<Name>>
  }
  extrusions: {
    project: Each<Head<Extrusions['project']>, Solid, Geom2>
    extrudeFromSlices: (options: LoftOptions, base: CurveShape) => Geom3
  }
}

type Measured<Name> = Name extends 'measureBoundingBox'
  ? [Point, Point]
  : Name extends 'measureBoundingSphere'
    ? [Point, number]
    : Name extends 'measureArea' | 'measureVolume' | 'measureEpsilon'
      ? number
      : Point

interface Further {
  transforms: {
    [Name in keyof Transforms]: Keeping<
      Name extends `${'center' | 'mirror'}${'X' | 'Y' | 'Z'}` ? [] : Head<Transforms[Name]>
    >
  }
  colors: { colorize: Keeping<Head<Modeling['colors']['colorize']>, { readonly color: Color }> }
  booleans: Record<
    'union' | 'subtract' | 'intersect',
    ((...regions: Nested<CurveShape>[]) => BezierRegion) & Combining
  > & {
    scission: (...geometries: Nested<Solid>[]) => Geom3[]
    minkowski: (...geometries: Nested<Solid>[]) => Geom3
  }
  minkowski: { minkowskiSum: (...geometries: Nested<Solid>[]) => Geom3 }
  hulls: { hull: ((...geometries: Nested<Line>[]) => Path2) & Combining; hullChain: Combining }
  expansions: {
    expand: Each<Head<Expansions['expand']>, Area | Path2, Geom2> &
      Each<Head<Expansions['expand']>, Solid, Geom3>
    offset: Tessellating<Head<Expansions['offset']>>
  }
  extrusions: Widened<Pick<Extrusions, 'extrudeRotate' | 'extrudeHelical'>> & {
    extrudeLinear: Each<Head<Extrusions['extrudeLinear']>, Area | Path2, Geom3>
    extrudeRectangular: Each<Head<Extrusions['extrudeRectangular']>, Area | Path2, Geom3>
    extrudeFromSlices: (options: LoftOptions, base: Area) => Geom3
    slice: Widened<Extrusions['slice']>
  }
  modifiers: {
    generalize: Tessellating<Head<Modeling['modifiers']['generalize']>>
    snap: Tessellating<[]>
    retessellate: (geometry: Solid) => Geom3
  }
  geometries: { [Kind in keyof Modeling['geometries']]: Widened<Modeling['geometries'][Kind]> }
}

export type WithExactShapes = Preferred & Modeling & Further
