// The measurements that need more than a box. As in the host, a path has no area, volume or mass, closed or not.
import { boundingSphere } from '../../../core/measure/boundingSphere'
import { regionCentroid } from '../../../core/measure/centroid'
import { area } from '../../../core/measure/measure'
import { inDimension } from '../../../core/numeric/vectors'
import { enforceSimpleRegions } from '../../../core/queries/outlines/simple'
import { isCurveShape } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import { isShape } from '../../../core/shapes/validate'
import { solidCentroid, solidVolume } from '../../../core/solids/volume'
import { replaceShapes, type Adapter, type HostFunction } from './host'

type Measure = (shape: Shape) => unknown

function measureAll(measure: Measure, original: HostFunction, args: unknown[]): unknown[] {
  const items = (replaceShapes(args, (shape) => shape) as unknown[]).flat(Infinity)
  for (const item of items) if (isShape(item)) enforceSimpleRegions('shape', item)
  return items.map((item) => (isShape(item) ? measure(item) : original(item)))
}

const each =
  (measure: Measure): Adapter =>
  (_, original, args) => {
    const results = measureAll(measure, original, args)
    return results.length === 1 ? results[0] : results
  }

const total =
  (measure: Measure): Adapter =>
  (_, original, args) =>
    (measureAll(measure, original, args) as number[]).reduce((sum, value) => sum + value)

const areaOf: Measure = (shape) => (!isCurveShape(shape) || shape.type === 'bezierRegion' ? area(shape) : 0)

const volumeOf: Measure = (shape) => (isCurveShape(shape) ? 0 : solidVolume(shape))

function centerOfMassOf(shape: Shape): number[] {
  if (!isCurveShape(shape)) return solidCentroid(shape)
  return shape.type === 'bezierRegion' ? inDimension(regionCentroid(shape), 3) : [0, 0, 0]
}

export const MEASUREMENTS: Record<string, Adapter> = {
  measureArea: each(areaOf),
  measureVolume: each(volumeOf),
  measureCenterOfMass: each(centerOfMassOf),
  measureBoundingSphere: each(boundingSphere),
  measureAggregateArea: total(areaOf),
  measureAggregateVolume: total(volumeOf),
}
