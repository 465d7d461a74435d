// The exact shapes behind the app's picture.
import { boxCenter, boxDiagonal } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import { createPicker, type Picker } from '../../../../core/queries/picking/createPicker'
import type { PickHit } from '../../../../core/queries/picking/pick'
import { controlBox } from '../../../../core/shapes/parts'
import type { Shape } from '../../../../core/shapes/types'
import { checkShape } from '../../../../core/shapes/validate'
import type { OfferedModel } from '../../../host/design/offer'
import type { PickValue } from '../../../host/design/types'
import { HostPicker } from '../../page/worker/hostPicker'
import { probeAt } from '../../readout/probe'
import type { Probe } from '../../readout/types'
import { pixelSizeAt, rayAt, type Picture, type Pixel } from './picture'

export interface Pick {
  ray: PickValue
  /** `null` on JSCAD's own geometry. */
  hit: PickHit | null
  probe: Probe
}

export class Model {
  readonly size: number
  private readonly center: number[]
  private readonly shapes: Shape[]
  private readonly solids: HostPicker
  private picker: Picker | undefined

  constructor({ shapes, solids }: OfferedModel) {
    this.shapes = shapes.map((shape) => checkShape('shape', shape))
    const box = controlBox(this.shapes)
    this.size = boxDiagonal(box)
    this.solids = new HostPicker(solids, defaultTolerance(box))
    this.center = this.size > 0 ? boxCenter(box) : [0, 0, 0]
  }

  /** A curve is hit within `reach` pixels. */
  pick(picture: Picture, pixel: Pixel, reach: number): Pick | null {
    const picker = (this.picker ??= createPicker(this.shapes))
    const ray = { ...rayAt(picture, pixel), radius: reach * pixelSizeAt(picture, this.center) } as PickValue
    let hit = picker.pick(ray)
    if (hit) {
      // In perspective a pixel's size depends on the depth, which only a first hit tells.
      ray.radius = reach * pixelSizeAt(picture, hit.point)
      hit = picker.pick(ray)
    }
    const solid = this.solids.pick(ray)
    if (hit && hit.distance <= (solid?.distance ?? Infinity) + ('gap' in hit ? ray.radius : 0))
      return {
        ray,
        hit,
        probe: { ...probeAt(hit, hit.shapeIndex, '', this.shapes[hit.shapeIndex]), layer: null },
      }
    return solid && { ray, hit: null, probe: solid.probe }
  }
}
