// The true distance from a patch of the fit to the original, on a grid of the patch's parameters.
import { dot, lerp, subtract, type Vector } from '../../../../core/numeric/vectors'
import { footOnFace, type SurfaceFoot } from '../../../../core/prepared/surfaceFeet'
import { surfaceLocation, type SurfaceIndex } from '../../../../core/prepared/surfaceIndex'
import { closestOnSurface } from '../../../../core/queries/points/closestOnSurface'
import type { Face } from '../../../../core/shapes/types'
import { pointOnFace } from '../../../../core/surfaces/edit'
import { normalOnFace } from '../../../../core/surfaces/normal'

/** A position, a normal, and the error. That has a sign, so that it passes through 0 between samples where the fit does. */
export const STRIDE = 7

interface Setting {
  /** Positions are relative to it. */
  origin: Vector
  /** No foot is further. */
  errorBound: number
  /** Errors are shares of it. */
  scale: number
}

/** Of the scale: a step of colour that no eye sees. */
const UNSEEN_SHARE = 1 / 200

/** Descends from the last foot. It searches only if that ends too far away, or is held back by the side of a patch. */
function footAfter(
  last: SurfaceFoot | null,
  point: Vector,
  normal: Vector,
  target: SurfaceIndex,
  { errorBound, scale }: Setting,
): SurfaceFoot {
  if (last && 'face' in last) {
    const { face } = last
    const local = face.toLocal(point)
    const foot = footOnFace(face, local, last.u, last.v)
    const { u, v, distance } = foot
    const isInside = Math.min(u, v) > 0 && (face.shape.type === 'bezierPatch' ? Math.max(u, v) : u + v) < 1
    const height = isInside ? distance : Math.abs(dot(subtract(local, face.localPointAt(u, v)), normal))
    if (distance <= Math.min(errorBound, height + UNSEEN_SHARE * scale) + target.rounding) return foot
  }
  return closestOnSurface(target, point)!
}

export class Samples {
  private readonly values: Float64Array

  /** `count` cells along each parameter. A triangle is taken as a patch whose side u = 1 has collapsed. */
  constructor(
    patch: Face,
    target: SurfaceIndex,
    private readonly count: number,
    setting: Setting,
  ) {
    const { origin, scale } = setting
    this.values = new Float64Array(STRIDE * (count + 1) ** 2)
    let foot: SurfaceFoot | null = null
    for (let i = 0; i <= count; i++) {
      for (let step = 0; step <= count; step++) {
        // To and fro, so that each sample is beside the last.
        const j = i % 2 === 0 ? step : count - step
        const u = i / count
        const v = (j / count) * (patch.type === 'bezierPatch' ? 1 : 1 - u)
        const point = pointOnFace(patch, u, v)
        const normal = normalOnFace(patch, u, v) ?? [0, 0, 0]
        foot = footAfter(foot, point, normal, target, setting)
        const onOriginal = surfaceLocation(foot).point
        const isBelow = dot(subtract(point, onOriginal), normal) < -foot.distance / 2
        const share = foot.distance > target.rounding && scale > 0 ? foot.distance / scale : 0
        const vertex = [...subtract(onOriginal, origin), ...normal, isBelow ? -share : share]
        this.values.set(vertex, STRIDE * (i * (count + 1) + j))
      }
    }
  }

  /** The first `stride` numbers of the vertex at each u, v in turn. These count in cells. */
  verticesAt(places: readonly number[], stride: number): Float32Array {
    const { values, count } = this
    const row = STRIDE * (count + 1)
    const vertices = new Float32Array((stride * places.length) / 2)
    for (let k = 0; k < places.length; k += 2) {
      const i = Math.min(Math.floor(places[k]), count - 1)
      const j = Math.min(Math.floor(places[k + 1]), count - 1)
      const [s, t] = [places[k] - i, places[k + 1] - j]
      for (let part = 0, at = i * row + j * STRIDE; part < stride; part++, at++) {
        const near = lerp(values[at], values[at + STRIDE], t)
        vertices[(stride * k) / 2 + part] = lerp(
          near,
          lerp(values[at + row], values[at + row + STRIDE], t),
          s,
        )
      }
    }
    return vertices
  }
}
