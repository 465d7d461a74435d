// Integrals over a trimmed face, by Green's theorem: ∬ f du dv = ∮ F dv round the domain, where F is the integral of f
// along u from the start of the grid. Patches that belong to the face whole are integrated as they are.
// On an analytic carrier F has a closed form, and one integral along each curve is all that is left.
import { jetAt, newJet } from '../bernstein/homogeneous'
import { netJetAt, newNetJet, type NetJet } from '../bernstein/net'
import { derivative, evaluate } from '../bernstein/polynomial'
import { integrateSmooth } from '../numeric/quadrature'
import { TRIMMED_QUADRATURE_TOLERANCE } from '../numeric/tolerances'
import { clamp, type Vector } from '../numeric/vectors'
import { endOf, homogeneousOf, startOf } from '../shapes/parts'
import type { Face } from '../shapes/types'
import { OUTER_SLACK } from '../surfaces/area'
import { slicePatch } from '../surfaces/cut'
import type { PatchCurve } from './border'
import type { Chart, MeridianJet } from './chart'
import type { GridDomain } from './domain'
import type { CarrierPatch } from './grid'

/** One quantity, in forms that must agree. */
export interface SurfaceIntegrand {
  /** Over a whole patch. */
  readonly overPatch: (patch: Face) => number
  /** For each unit of u and v, from a jet that is relative to `origin`. */
  readonly densityFrom: (origin: Vector) => (jet: NetJet) => number
  /** For each unit of v, over a circle about the axis from the start of the grid to an angle. */
  readonly aroundAxisOf: (chart: Chart) => (meridian: MeridianJet, angle: number) => number
  /** About the most that it can be for each unit of the patch's area. */
  readonly scaleOn: (patch: CarrierPatch) => number
  /** In place of adaptive quadrature, for an estimate. */
  readonly rule?: typeof integrateSmooth
}

const [curveJet, patchJet] = [/* @__PURE__ */ newJet(), /* @__PURE__ */ newNetJet()]

/** Over the patch from its start to `u`, and from one v to another, all in its own parameters. */
function overRectangle(
  { overPatch, densityFrom, rule }: SurfaceIntegrand,
  patch: CarrierPatch,
  u: number,
  from: number,
  to: number,
): number {
  const [low, high] = [Math.min(from, to), Math.max(from, to)]
  if (u === 0 || low === high) return 0
  if (rule) {
    const [density, { net }] = [densityFrom(patch.origin), patch.patches[0]]
    return rule((v) => rule((s) => density(netJetAt(net, s, v, patchJet)), 0, u, 0), from, to, 0)
  }
  const isWhole = u === 1 && high - low === 1
  return (
    Math.sign(to - from) * overPatch(isWhole ? patch.shape : slicePatch(patch.shape, [0, low], [u, high]))
  )
}

const toleranceOn = (patch: CarrierPatch, { scaleOn }: SurfaceIntegrand): number =>
  TRIMMED_QUADRATURE_TOLERANCE * scaleOn(patch) * Math.max(...patch.extents) ** 2

/** Over the part of the curve's own patch that lies before it in u. */
function upToCurve(integrand: SurfaceIntegrand, { curve, patch }: PatchCurve): number {
  const h = homogeneousOf(curve, patch.corner)
  const { net } = patch.patches[0]
  const tolerance = toleranceOn(patch, integrand)
  const [density, integrate] = [integrand.densityFrom(patch.origin), integrand.rule ?? integrateSmooth]
  const strip = (t: number): number => {
    const [u, v, , , slope] = jetAt(h, t, curveJet)
    return slope * integrate((s) => density(netJetAt(net, s, v, patchJet)), 0, u, tolerance)
  }
  return tolerance > 0 ? integrate(strip, 0, 1, OUTER_SLACK * tolerance) : 0
}

/** Where the curve starts and ends in its own patch's v. */
const spanOf = ({ curve, patch }: PatchCurve): number[] =>
  [startOf(curve), endOf(curve)].map(([, v]) => clamp(v - patch.corner[1], 0, 1))

const isConstant = ({ curve }: PatchCurve, axis: number): boolean =>
  curve.controlPoints.every((point) => point[axis] === startOf(curve)[axis])

function integrateOnChart(chart: Chart, curves: readonly PatchCurve[], integrand: SurfaceIntegrand): number {
  const [around, integrate] = [integrand.aroundAxisOf(chart), integrand.rule ?? integrateSmooth]
  let sum = 0
  for (const part of curves) {
    if (isConstant(part, 1)) continue
    const { curve, patch } = part
    const [i, j] = patch.corner
    const [us, vs] = [0, 1].map((axis) =>
      curve.controlPoints.map((point) => point[axis] - patch.corner[axis]),
    )
    const slopes = derivative(vs)
    const strip = (t: number): number =>
      evaluate(slopes, t) *
      around(chart.meridian.jetAt(j, evaluate(vs, t)), chart.turn.angleAt(i, evaluate(us, t)))
    const tolerance = toleranceOn(patch, integrand)
    if (tolerance > 0) sum += integrate(strip, 0, 1, tolerance)
  }
  return sum
}

export function integrateOver(domain: GridDomain, integrand: SurfaceIntegrand): number {
  const { grid, loops } = domain
  if (grid.chart) return integrateOnChart(grid.chart, loops.flat(), integrand)
  const { covers } = domain
  // Only the patches that are cut are left to Green's theorem: f counts as 0 on the others.
  const isCut = ({ index }: CarrierPatch): boolean => covers[index] === 'part'
  const overEarlierPatches = ({ corner: [i, j] }: CarrierPatch, from: number, to: number): number => {
    let sum = 0
    for (let before = 0; before < i && from !== to; before++) {
      const other = grid.patches[before * grid.counts[1] + j]
      if (isCut(other)) sum += overRectangle(integrand, other, 1, from, to)
    }
    return sum
  }
  const overOwnPatch = (part: PatchCurve): number => {
    const { curve, patch } = part
    if (!isCut(patch) || isConstant(part, 1)) return 0
    if (!isConstant(part, 0)) return upToCurve(integrand, part)
    const [from, to] = spanOf(part)
    return overRectangle(integrand, patch, clamp(startOf(curve)[0] - patch.corner[0], 0, 1), from, to)
  }
  let sum = 0
  for (const patch of grid.patches)
    if (covers[patch.index] === 'whole') sum += integrand.overPatch(patch.shape)
  for (const loop of loops) {
    let first = 0
    loop.forEach((part, k) => {
      sum += overOwnPatch(part)
      if (loop[k + 1]?.patch === part.patch) return
      // For earlier patches, only the ends of a run of curves through one patch matter.
      sum += overEarlierPatches(part.patch, spanOf(loop[first])[0], spanOf(part)[1])
      first = k + 1
    })
  }
  return sum
}
