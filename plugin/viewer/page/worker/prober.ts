// What lies under the cursor, among the visible parts of one model.
import { boxDiagonal, type Box } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import {
  addScaled,
  distance,
  dot,
  inDimension,
  scale,
  subtract,
  type Vector,
} from '../../../../core/numeric/vectors'
import type { Ray } from '../../../../core/queries/intersections/raycast'
import { createPicker, type Picker } from '../../../../core/queries/picking/createPicker'
import { closestPoint } from '../../../../core/queries/points/closestPoint'
import { dimensionOf } from '../../../../core/shapes/parts'
import type { Shape } from '../../../../core/shapes/types'
import type { Entity } from '../../../formats/drawing'
import type { HostGeometry } from '../../protocol'
import { probeAt } from '../../readout/probe'
import type { Probe } from '../../readout/types'
import { HostPicker } from './hostPicker'
import { Snapper, type Candidate } from './snap/snapper'

/** As a share of the model's size. A ray that grazes a surface on its way to a point hits it about this much sooner. */
const GRAZE = 1e-4

function rayThrough(point: Vector, { origin, direction }: Ray): Ray {
  return { origin: addScaled(point, direction, dot(subtract(origin, point), direction)), direction }
}

export class Prober {
  private readonly visible: { entity: number; shape: Shape }[]
  private readonly picker: Picker
  private readonly host: HostPicker
  private snapper: Snapper | undefined
  private readonly size: number
  /** Points this close are the same. */
  private readonly tolerance: number

  constructor(
    private readonly entities: readonly Entity<Shape>[],
    geometries: readonly HostGeometry[],
    hidden: ReadonlySet<string | null>,
    box: Box,
  ) {
    const isEmpty = box[0][0] > box[1][0]
    this.size = boxDiagonal(box)
    this.tolerance = isEmpty ? 0 : 4 * defaultTolerance(box)
    this.visible = entities.flatMap(({ layer, shape }, entity) =>
      hidden.has(layer) ? [] : [{ entity, shape }],
    )
    this.picker = createPicker(this.visible.map(({ shape }) => shape))
    this.host = new HostPicker(
      geometries.filter(({ layer = null }) => !hidden.has(layer)),
      this.tolerance,
    )
  }

  /** JSCAD's solids hide what lies behind them, so they are hit too, on their polygons. */
  pick(ray: Ray, radius: number): Probe | null {
    const [hit, polygon] = [this.picker.pick({ ...ray, radius }), this.host.pick(ray)]
    if (!hit || (polygon && hit.distance > polygon.distance + ('gap' in hit ? radius : 0)))
      return polygon?.probe ?? null
    const { entity, shape } = this.visible[hit.shapeIndex]
    return probeAt(hit, entity, this.entities[entity].layer, shape)
  }

  /** The nearest visible snap point within `radius`, or else the plain pick. */
  snap(ray: Ray, radius: number): Probe | null {
    const slack = Math.max(Math.min(GRAZE * this.size, radius / 8), this.tolerance)
    const isVisible = (point: Vector): boolean => {
      const first = this.pick(rayThrough(point, ray), 0)
      return !first || dot(subtract(point, first.point), ray.direction) <= slack
    }
    const vertices = this.host
      .verticesNear(ray, radius)
      .map((probe): Candidate => ({ snap: 'vertex', point: probe.point, probe }))
    const found = (this.snapper ??= new Snapper(this.visible)).find(ray, radius, vertices, isVisible)
    return found
      ? { ...this.probeOf(found, ray), snap: found.snap, ...(found.circle && { circle: found.circle }) }
      : this.pick(ray, radius)
  }

  /** A pick from an earlier model, read again at the same point of this one, or else marked as stale. */
  renew(old: Probe): Probe {
    const { tolerance } = this
    const direction = scale(old.normal ?? [0, 0, 1], -1)
    const ray = { origin: addScaled(old.point, direction, -2 * tolerance), direction }
    const isThere = (probe: Probe | null): boolean => !!probe && distance(probe.point, old.point) <= tolerance
    const found = [old.snap ? this.snap(ray, tolerance) : null, this.pick(ray, tolerance)].find(isThere)
    return found
      ? { ...found, point: old.point }
      : { ...old, at: {}, carrier: undefined, circle: undefined, isStale: true }
  }

  private probeOf(found: Candidate, ray: Ray): Probe {
    if ('probe' in found) return found.probe
    const { layer, shape } = this.entities[found.entity]
    const point = inDimension(found.point, dimensionOf(shape))
    if (found.snap !== 'centre')
      return probeAt({ ...closestPoint({ point }, shape), point }, found.entity, layer, shape)
    // A centre lies on a shape, or in mid-air.
    const there = this.pick(rayThrough(point, ray), this.tolerance)
    if (there && distance(there.point, point) <= this.tolerance)
      return { ...there, point: inDimension(point, there.point.length) }
    return { entity: found.entity, type: shape.type, layer, at: {}, point }
  }
}
