// Integrals over a trimmed face, by Green's theorem: ∬ f du dv = ∮ F dv round the domain, where F is the integral of f
// along u from a *base*, which each loop chooses. Patches that belong to the face whole are integrated as they are.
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

/** In patches. A narrower loop would lose its digits in integrals from the start of the grid, which all but cancel. */
const NARROW = 1 / 16

/** The u from which F is integrated: the start of the grid, or of a narrow loop. */
function baseOf(loop: readonly PatchCurve[]): number {
  let [low, high] = [Infinity, -Infinity]
  for (const { curve } of loop)
    for (const [u] of curve.controlPoints) {
      low = Math.min(low, u)
      high = Math.max(high, u)
      if (high - low >= NARROW) return 0
    }
  return Math.max(low, 0)
}

const ownU = ({ corner }: CarrierPatch, u: number): number => clamp(u - corner[0], 0, 1)

/** Over the patch from one u to a later one, and from one v to another, all in its own parameters. */
function overRectangle(
  { overPatch, densityFrom, rule }: SurfaceIntegrand,
  patch: CarrierPatch,
  [base, u]: readonly [number, number],
  from: number,
  to: number,
): number {
  const [low, high] = [Math.min(from, to), Math.max(from, to)]
  if (u <= base || low === high) return 0
  if (rule) {
    const [density, { net }] = [densityFrom(patch.origin), patch.patches[0]]
    return rule((v) => rule((s) => density(netJetAt(net, s, v, patchJet)), base, u, 0), from, to, 0)
  }
  const isWhole = u - base === 1 && high - low === 1
  return (
    Math.sign(to - from) * overPatch(isWhole ? patch.shape : slicePatch(patch.shape, [base, low], [u, high]))
  )
}

const toleranceOn = (patch: CarrierPatch, { scaleOn }: SurfaceIntegrand): number =>
  TRIMMED_QUADRATURE_TOLERANCE * scaleOn(patch) * Math.max(...patch.extents) ** 2

/** Over the part of the curve's own patch that lies before it in u. */
function upToCurve(integrand: SurfaceIntegrand, { curve, patch }: PatchCurve, base: number): number {
  const h = homogeneousOf(curve, patch.corner)
  const { net } = patch.patches[0]
  const tolerance = toleranceOn(patch, integrand)
  const [density, integrate] = [integrand.densityFrom(patch.origin), integrand.rule ?? integrateSmooth]
  const strip = (t: number): number => {
    const [u, v, , , slope] = jetAt(h, t, curveJet)
    return slope * integrate((s) => density(netJetAt(net, s, v, patchJet)), base, u, tolerance)
  }
  return tolerance > 0 ? integrate(strip, 0, 1, OUTER_SLACK * tolerance) : 0
}

/** Where the curve starts and ends in its own patch's v. */
const spanOf = ({ curve, patch }: PatchCurve): number[] =>
  [startOf(curve), endOf(curve)].map(([, v]) => clamp(v - patch.corner[1], 0, 1))

const isConstant = ({ curve }: PatchCurve, axis: number): boolean =>
  curve.controlPoints.every((point) => point[axis] === startOf(curve)[axis])

function integrateOnChart(chart: Chart, { grid, loops }: GridDomain, integrand: SurfaceIntegrand): number {
  const [around, integrate] = [integrand.aroundAxisOf(chart), integrand.rule ?? integrateSmooth]
  let sum = 0
  for (const loop of loops) {
    const base = baseOf(loop)
    const column = Math.min(Math.floor(base), grid.counts[0] - 1)
    const baseAngle = chart.turn.angleAt(column, base - column)
    for (const part of loop) {
      if (isConstant(part, 1)) continue
      const { curve, patch } = part
      const [i, j] = patch.corner
      const [us, vs] = [0, 1].map((axis) =>
        curve.controlPoints.map((point) => point[axis] - patch.corner[axis]),
      )
      const slopes = derivative(vs)
      const strip = (t: number): number => {
        const meridian = chart.meridian.jetAt(j, evaluate(vs, t))
        const before = base > 0 ? around(meridian, baseAngle) : 0
        return evaluate(slopes, t) * (around(meridian, chart.turn.angleAt(i, evaluate(us, t))) - before)
      }
      const tolerance = toleranceOn(patch, integrand)
      if (tolerance > 0) sum += integrate(strip, 0, 1, tolerance)
    }
  }
  return sum
}

export function integrateOver(domain: GridDomain, integrand: SurfaceIntegrand): number {
  const { grid, loops } = domain
  if (grid.chart) return integrateOnChart(grid.chart, domain, integrand)
  const { covers } = domain
  // Only the patches that are cut are left to Green's theorem: f counts as 0 on the others.
  const isCut = ({ index }: CarrierPatch): boolean => covers[index] === 'part'
  const overEarlierPatches = (
    { corner: [i, j] }: CarrierPatch,
    base: number,
    from: number,
    to: number,
  ): number => {
    let sum = 0
    for (let before = 0; before < i && from !== to; before++) {
      const other = grid.patches[before * grid.counts[1] + j]
      if (isCut(other)) sum += overRectangle(integrand, other, [ownU(other, base), 1], from, to)
    }
    return sum
  }
  const overOwnPatch = (part: PatchCurve, base: number): number => {
    const { curve, patch } = part
    if (!isCut(patch) || isConstant(part, 1)) return 0
    if (!isConstant(part, 0)) return upToCurve(integrand, part, ownU(patch, base))
    const [from, to] = spanOf(part)
    return overRectangle(integrand, patch, [ownU(patch, base), ownU(patch, startOf(curve)[0])], from, to)
  }
  let sum = 0
  for (const patch of grid.patches)
    if (covers[patch.index] === 'whole') sum += integrand.overPatch(patch.shape)
  for (const loop of loops) {
    const base = baseOf(loop)
    let first = 0
    loop.forEach((part, k) => {
      sum += overOwnPatch(part, base)
      if (loop[k + 1]?.patch === part.patch) return
      // For earlier patches, only the ends of a run of curves through one patch matter.
      sum += overEarlierPatches(part.patch, base, spanOf(loop[first])[0], spanOf(part)[1])
      first = k + 1
    })
  }
  return sum
}
