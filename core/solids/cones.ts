// The signed cone from a point to a face. By the divergence theorem, the cones of a closed shell add up to its solid.
import { DU, DV, netJetAt, newNetJet, type Direction, type Net, type NetJet } from '../bernstein/net'
import { regionCentroid } from '../measure/centroid'
import { regionArea } from '../measure/measure'
import { boxAround, boxCenter, boxDiagonal, emptyBox, growToHold, type Box } from '../numeric/boxes'
import { gauss, gaussRule, integrateSmooth, type Integrand } from '../numeric/quadrature'
import { QUADRATURE_TOLERANCE } from '../numeric/tolerances'
import { distance, dot, norm, subtract, type Vector } from '../numeric/vectors'
import { fromPlane } from '../planar/plane'
import { heightAbove, type Plane } from '../shapes/flatness'
import { faceDegrees, facePoints } from '../shapes/parts'
import type { BezierSolid, Face } from '../shapes/types'
import { OUTER_SLACK } from '../surfaces/area'
import { evenNets, unevenness } from '../surfaces/evenNets'
import type { OrientedFace } from '../topology/types'
import { boxesOf } from '../trimmed/boxes'
import type { Chart, MeridianJet } from '../trimmed/chart'
import { domainArea, domainOf, type Domain } from '../trimmed/domain'
import { integrateOver, type SurfaceIntegrand } from '../trimmed/integral'

const scratch = /* @__PURE__ */ newNetJet()

/** A rule for integrating over [0, 1] to within a tolerance. */
type Rule = (f: Integrand, tolerance: number) => number

export const ADAPTIVE: Rule = (f, tolerance) => integrateSmooth(f, 0, 1, tolerance)

/** One Gauss–Legendre estimate is exact on the flux through a polynomial patch up to this degree. */
export const SINGLE_RULE_DEGREE = 8

/** On a patch with even weights and at most that degree, good to several digits. */
export const SINGLE_RULE: Rule = (f) => gauss(f, 0, 1)

/** Gauss–Legendre with two nodes, which is exact on cubics. */
const TWO_NODES: Rule = (f) => (f(0.5 - Math.sqrt(1 / 12)) + f(0.5 + Math.sqrt(1 / 12))) / 2

/** Along a direction in which the weights are constant, a cone's density is a polynomial of degree 4n − 1 at most. */
function ruleAlong(net: Net, along: Direction, otherwise: Rule): Rule {
  const degree = along === 'u' ? net.n : net.m
  if (4 * degree > 3 * SINGLE_RULE_DEGREE || unevenness(net, along) > 1) return otherwise
  return degree === 1 ? TWO_NODES : otherwise === ADAPTIVE ? SINGLE_RULE : otherwise
}

/** With p the jet's point plus `offset`: p · (∂u × ∂v) / 3, or its first moment along `axis`. */
function coneDensity(jet: NetJet, offset: Vector, axis?: number): number {
  const flux =
    (jet[0] + offset[0]) * (jet[DU + 1] * jet[DV + 2] - jet[DU + 2] * jet[DV + 1]) +
    (jet[1] + offset[1]) * (jet[DU + 2] * jet[DV] - jet[DU] * jet[DV + 2]) +
    (jet[2] + offset[2]) * (jet[DU] * jet[DV + 1] - jet[DU + 1] * jet[DV])
  return axis === undefined ? flux / 3 : (flux * (jet[axis] + offset[axis])) / 4
}

function patchCone(patch: Face, apex: Vector, rule: Rule, axis?: number): number {
  const offset = subtract(patch.controlPoints[0][0], apex)
  const box = boxAround(facePoints(patch))
  const [a, b, c] = subtract(box[1], box[0])
  const [n, m] = faceDegrees(patch)
  const reach = norm(offset) + boxDiagonal(box)
  const tolerance =
    QUADRATURE_TOLERANCE * n * m * (a * b + b * c + c * a) * reach ** (axis === undefined ? 1 : 2)
  if (tolerance === 0) return 0
  return evenNets(patch).reduce((sum, net) => {
    const density = (u: number, v: number): number => coneDensity(netJetAt(net, u, v, scratch), offset, axis)
    const [alongU, alongV] = [ruleAlong(net, 'u', rule), ruleAlong(net, 'v', rule)]
    return sum + alongU((u) => alongV((v) => density(u, v), tolerance), OUTER_SLACK * tolerance)
  }, 0)
}

/** Over a base of that area in the plane. Its centroid lies three quarters of the way from the apex to the base's. */
function planeCone(plane: Plane, area: number, centroid: () => Vector, apex: Vector, axis?: number): number {
  const volume = (-heightAbove(plane, apex) * area) / 3
  return axis === undefined ? volume : 0.75 * volume * (centroid()[axis] - apex[axis])
}

/** The volume of the cone from `apex` to the face, or its first moment along `axis`. */
export function coneIntegral({ face, sense }: OrientedFace, apex: Vector, rule: Rule, axis?: number): number {
  const { carrier } = face
  if (carrier.kind === 'patch') return sense * patchCone(carrier.patch, apex, rule, axis)
  const { plane, region } = carrier
  return sense * planeCone(plane, regionArea(region), () => regionCentroid(region), apex, axis)
}

/** `coneDensity` over a circle of a chart. Both the flux and a coordinate are linear in the angle's cosine and sine. */
function coneAroundAxis(
  chart: Chart,
  apex: Vector,
  axis?: number,
): (meridian: MeridianJet, angle: number) => number {
  const from = chart.toFrame(apex)
  const along = chart.axes.map((own) => own[axis ?? 0])
  const level = dot(from, along)
  return ({ radius, height, outward, upward }, angle) => {
    // The flux is a + b cos + c sin. A versine keeps the digits of a small angle.
    const a = radius * (upward * radius - outward * (height - from[2]))
    const b = -radius * upward * from[0]
    const c = -radius * upward * from[1]
    const sin = Math.sin(angle)
    const versine = 2 * Math.sin(angle / 2) ** 2
    const flux = a * angle + b * sin + c * versine
    if (axis === undefined) return flux / 3
    const mixed = sin * (1 - versine)
    const withCos = a * sin + (b * (angle + mixed) + c * sin * sin) / 2
    const withSin = a * versine + (b * sin * sin + c * (angle - mixed)) / 2
    return (flux * (height * along[2] - level) + radius * (withCos * along[0] + withSin * along[1])) / 4
  }
}

/** As `coneIntegral`, for a face of a solid. With a `rule`, it is only an estimate. */
function trimmedCone(domain: Domain, apex: Vector, axis?: number, rule?: typeof gauss): number {
  const sense = domain.face.isReversed ? -1 : 1
  if ('plane' in domain) {
    const { plane, region } = domain
    return (
      sense * planeCone(plane, domainArea(domain), () => fromPlane(plane, regionCentroid(region)), apex, axis)
    )
  }
  const cone: SurfaceIntegrand = {
    rule,
    overPatch: (patch) => patchCone(patch, apex, rule ? (f) => rule(f, 0, 1) : ADAPTIVE, axis),
    densityFrom: (origin) => {
      const offset = subtract(origin, apex)
      return (jet) => coneDensity(jet, offset, axis)
    },
    aroundAxisOf: (chart) => coneAroundAxis(chart, apex, axis),
    scaleOn: ({ origin, box }) => (distance(origin, apex) + boxDiagonal(box)) ** (axis === undefined ? 1 : 2),
  }
  return sense * integrateOver(domain, cone)
}

/** The cones of one shell, from a point in its midst, which keeps the digits far from the origin. */
export interface ShellCones {
  readonly box: Box
  readonly apex: Vector
  /** Negative for a cavity. */
  readonly volume: number
  readonly momentAlong: (axis: number) => number
}

export function conesOver<F>(
  faces: readonly F[],
  box: Box,
  cone: (face: F, apex: Vector, axis?: number) => number,
  apex: Vector = boxCenter(box),
): ShellCones {
  const sum = (axis?: number): number => faces.reduce((total, face) => total + cone(face, apex, axis), 0)
  let volume: number | undefined
  return {
    box,
    apex,
    get volume() {
      return (volume ??= sum())
    },
    momentAlong: sum,
  }
}

export interface SolidShellCones extends ShellCones {
  /** The volume to a few percent, at a small share of the cost. Its sign is that of `volume`. */
  readonly estimate: number
}

const ROUGH_RULES = [/* @__PURE__ */ gaussRule(2), /* @__PURE__ */ gaussRule(4)]

/** An estimate stands if it is this many times all that the rougher rule differs by. The finer is far better still. */
const SURE_RATIO = 8

/** Of some of a solid's faces, which make a closed shell. */
export function conesOfShell(solid: BezierSolid, faces: readonly number[]): SolidShellCones {
  const boxes = boxesOf(solid)
  const box = faces.reduce((all, face) => growToHold(all, boxes.faces[face]), emptyBox())
  // The box holds whole carriers, which may dwarf the shell. From a distant apex, a gap at an edge would count for much.
  const loops = faces.flatMap((face) => boxes.loops[face])
  const middle = boxCenter(loops.length > 0 ? loops.reduce(growToHold, emptyBox()) : box)
  const cones = conesOver(
    faces,
    box,
    (face, apex, axis) => trimmedCone(domainOf(solid, face), apex, axis),
    middle,
  )
  let [estimate, doubt] = [0, 0]
  for (const face of faces) {
    const domain = domainOf(solid, face)
    const fine = trimmedCone(domain, cones.apex, undefined, ROUGH_RULES[1])
    estimate += fine
    if ('grid' in domain) doubt += Math.abs(fine - trimmedCone(domain, cones.apex, undefined, ROUGH_RULES[0]))
  }
  return Object.assign(cones, { estimate: Math.abs(estimate) > SURE_RATIO * doubt ? estimate : cones.volume })
}
