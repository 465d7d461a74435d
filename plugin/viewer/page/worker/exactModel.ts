// The exact shapes of the model that is shown: flattened for each view, and picked.
import { emptyBox, growBox, type Box } from '../../../../core/numeric/boxes'
import { type Vector } from '../../../../core/numeric/vectors'
import type { Ray } from '../../../../core/queries/intersections/raycast'
import { makeCurve } from '../../../../core/shapes/make'
import {
  capsOf,
  controlBox,
  endOf,
  facesOf,
  isCurveShape,
  isSolid,
  isSurface,
  segmentsOf,
  startOf,
} from '../../../../core/shapes/parts'
import type { BezierCurve, Shape } from '../../../../core/shapes/types'
import { checkShape } from '../../../../core/shapes/validate'
import { sidesOf } from '../../../../core/surfaces/edit'
import { colorOf, type Entity } from '../../../formats/drawing'
import type { Fit } from '../../panels/types'
import type { HostGeometry } from '../../protocol'
import type { Probe } from '../../readout/types'
import type { Strokes } from '../types'
import { toFrame } from '../view'
import { ByStyle, drawableOf } from './batches'
import { flatten, type Window } from './flatten'
import { hostColor, hostLines, hostPolygons } from './hostParts'
import { Prober } from './prober'
import { probeAt, someLocation } from '../../readout/probe'

function curvesOf(shape: Shape): readonly BezierCurve[] {
  if (isSolid(shape)) return shape.edges.flatMap(({ path }) => path.segments)
  return isSurface(shape)
    ? [...facesOf(shape).flatMap(sidesOf), ...capsOf(shape).flatMap(segmentsOf)]
    : segmentsOf(shape)
}

function jointsOf({ path: { segments, closed }, pieces }: Fit): Vector[] {
  const starts = segments.filter((_, k) => pieces[k] !== pieces[k - 1]).map(startOf)
  return closed ? starts : [...starts, ...segments.slice(-1).map(endOf)]
}

export class ExactModel {
  private entities: Entity<Shape>[] = []
  private curves = new ByStyle<BezierCurve>()
  private geometries: readonly HostGeometry[] = []
  private fit = new ByStyle<BezierCurve>()
  private joints = new ByStyle<Vector>()
  private box = emptyBox()
  private isComplete = false
  private hidden = new Set<string | null>()
  private prepared: Prober | null = null

  clear(): void {
    Object.assign(this, new ExactModel(), { hidden: this.hidden })
  }

  addEntities(entities: readonly Entity<Shape>[]): void {
    for (const { layer, color, shape: plain } of entities) {
      const shape = checkShape('shape', plain)
      this.entities.push({ layer, color, shape })
      const role = isCurveShape(shape) ? 'curve' : 'edge'
      const group = this.curves.itemsOf({ role, layer, color: colorOf({ color, shape }) })
      for (const curve of curvesOf(shape)) group.push(curve)
      const box = controlBox([shape])
      if (box[0][0] <= box[1][0]) growBox(this.box, box)
    }
  }

  /** Completes the model, and returns the box around it. */
  addGeometries(geometries: readonly HostGeometry[]): Box {
    for (const geometry of geometries) {
      const group = this.curves.itemsOf({
        role: 'curve',
        layer: geometry.layer ?? null,
        color: hostColor(geometry),
      })
      for (const line of hostLines(geometry)) {
        group.push(makeCurve(line, [1, 1]))
        growBox(this.box, line)
      }
      for (const { corners } of hostPolygons(geometry)) growBox(this.box, corners)
    }
    this.geometries = geometries
    this.isComplete = true
    return this.box
  }

  setFit(json: string): void {
    this.fit = new ByStyle()
    this.joints = new ByStyle()
    for (const fit of JSON.parse(json) as Fit[]) {
      const style = { role: 'fit', layer: fit.layer, color: null } as const
      const [curves, joints] = [this.fit.itemsOf(style), this.joints.itemsOf(style)]
      for (const curve of fit.path.segments) curves.push(curve)
      for (const joint of jointsOf(fit)) joints.push(joint)
    }
  }

  hide(layers: ReadonlySet<string | null>): void {
    this.hidden = new Set(layers)
    this.prepared = null
  }

  strokes(window: Window): Strokes {
    const { frame, tolerance, reach } = window
    const chords = drawableOf([...this.curves.all(), ...this.fit.all()], frame, 3, (curve, vertices) =>
      flatten(curve, window, vertices),
    )
    const joints = drawableOf(this.joints.all(), frame, 3, (point, vertices) => {
      const [x, y, z] = toFrame(frame, point)
      if (Math.abs(x) <= reach[0] && Math.abs(y) <= reach[1]) vertices.push(x, y, z)
    })
    return { chords, joints, tolerance, reach }
  }

  pick(ray: Ray, radius: number, snaps: boolean): Probe | null {
    if (!this.isComplete) return null
    return snaps ? this.prober().snap(ray, radius) : this.prober().pick(ray, radius)
  }

  /** Picks from an earlier model, read again on this one. */
  renew(picks: readonly Probe[]): Probe[] {
    return picks.map((pick) => this.prober().renew(pick))
  }

  /** A point of the visible shape after, or before, that one. */
  neighbour(entity: number | null, step: 1 | -1): Probe | null {
    const count = this.entities.length
    const from = entity ?? (step > 0 ? -1 : 0)
    for (let k = 1; k <= count; k++) {
      const index = (from + k * step + count) % count
      const { layer, shape } = this.entities[index]
      const location = !this.hidden.has(layer) && someLocation(shape)
      if (location) return probeAt(location, index, layer, shape)
    }
    return null
  }

  private prober(): Prober {
    return (this.prepared ??= new Prober(this.entities, this.geometries, this.hidden, this.box))
  }
}
