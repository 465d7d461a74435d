import { NEAR_SINGULAR_EDGE } from '../numeric/tolerances'
import type { Face } from '../shapes/types'
import { expansionAt, type Expansion } from './expansion'
import { dotSeries, leadOf, limitOver, minor, plus, times } from './series'

/** How a surface bends at one point. Bending away from the normal, as a ball does, is positive. */
export interface SurfaceCurvature {
  /** The smaller principal curvature: one over a radius. */
  min: number
  /** The larger principal curvature. */
  max: number
  /** Their average. */
  mean: number
  /** Their product: positive on a dome or in a bowl, negative on a saddle. */
  gaussian: number
}

/** The fundamental forms as series, each quotient of them as a limit. */
function curvatureOn(expansion: Expansion): SurfaceCurvature | null {
  const { normal, normalLead: area, size } = expansion
  const [alongU, alongV] = [expansion.derivative(1, 0), expansion.derivative(0, 1)]
  const speed = leadOf(alongU, expansion.lastOrder)
  if (!speed) return null
  const [e, f, g] = [dotSeries(alongU, alongU), dotSeries(alongU, alongV), dotSeries(alongV, alongV)]
  const [l, m, n] = [0, 1, 2].map((q) => dotSeries(expansion.derivative(2 - q, q), normal))
  const trace = plus(plus(times(e, n), times(g, l)), times(f, m), -2)
  const determinant = minor(l, n, m, m)
  const mean = -limitOver(trace, area, area, area) / 2
  const gaussian = limitOver(determinant, area, area, area, area)
  // From the shape operator's own entries: √(mean² − gaussian) would lose half the digits on a sphere.
  const bend = -limitOver(l, area, speed, speed)
  const twist = limitOver(minor(e, m, f, l), area, area, speed, speed)
  const spread = Math.hypot(bend - mean, twist)
  let principal = [mean - spread, mean + spread]
  if (!Number.isFinite(mean)) {
    const traceLead = leadOf([trace], 3 * area.order)
    const other = traceLead ? Math.sign(mean) * limitOver(determinant, area, traceLead) : 0
    principal = [mean, other]
  }
  const [min, max] = [Math.min(...principal), Math.max(...principal)]
  return {
    min: min / size + 0,
    max: max / size + 0,
    mean: mean / size + 0,
    gaussian: gaussian / size / size + 0,
  }
}

function ontoNearEdges(face: Face, u: number, v: number): [number, number] {
  const snap = (t: number): number => (t < NEAR_SINGULAR_EDGE ? 0 : t > 1 - NEAR_SINGULAR_EDGE ? 1 : t)
  const [s, t] = [snap(u), snap(v)]
  if (face.type === 'bezierPatch' || s + t < 1 - NEAR_SINGULAR_EDGE) return [s, t]
  return s > t ? [1 - t, t] : [s, 1 - s]
}

/** Where ∂u × ∂v vanishes it is the limit from inside, which may be infinite. `null` if the face has no area. */
export function curvatureOnFace(face: Face, u: number, v: number): SurfaceCurvature | null {
  const [s, t] = ontoNearEdges(face, u, v)
  const onSide = s === u && t === v ? null : expansionAt(face, s, t)
  const limit = onSide && onSide.normalLead.order > 0 ? curvatureOn(onSide) : null
  if (limit && Number.isFinite(limit.max - limit.min)) return limit
  const expansion = expansionAt(face, u, v)
  const found = expansion && curvatureOn(expansion)
  return found && !Object.values(found).some(Number.isNaN) ? found : limit
}
