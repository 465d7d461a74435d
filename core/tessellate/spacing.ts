// Where to put the grid lines of a patch. Samples of its curvature only steer: every cell is checked afterwards.
import { DU, DUU, DUV, DV, DVV, netJetAt, newNetJet, vectorIn, type Net } from '../bernstein/net'
import { add, cross, dot, norm, rejection, scale, unit } from '../numeric/vectors'
import type { Accuracy } from './accuracy'

/** Samples along each direction. */
export const SAMPLES = 8

/** In radians over a whole patch. Faster turns of the normal are local, and left to the halving of cells. */
const FASTEST_TURN = 8

/** The error of a cell of a by b, in tolerances: uu·a² + uv·a·b + vv·b² in height, sideU·a² and sideV·b² sideways. */
interface ErrorModel {
  uu: number
  uv: number
  vv: number
  sideU: number
  sideV: number
}

/** `[i][j]`, at the middles of equal parts. */
export type ErrorModels = readonly (readonly ErrorModel[])[]

/** Cells per unit of the parameter, in each of the equal parts. */
export interface Spacing {
  u: number[]
  v: number[]
}

const jet = newNetJet()

/** The product of the jet's vector at `at` with (x, y, z). */
const along = (at: number, x: number, y: number, z: number): number =>
  jet[at] * x + jet[at + 1] * y + jet[at + 2] * z

const speedOf = (at: number): number => Math.sqrt(along(at, jet[at], jet[at + 1], jet[at + 2]))

/** The part of a second derivative across a first one, within the plane whose unit normal is (x, y, z). */
const sideways = (first: number, second: number, x: number, y: number, z: number): number =>
  along(
    second,
    y * jet[first + 2] - z * jet[first + 1],
    z * jet[first] - x * jet[first + 2],
    x * jet[first + 1] - y * jet[first],
  ) / speedOf(first)

function errorModelAt(net: Net, u: number, v: number, { tolerance, reach, gap }: Accuracy): ErrorModel {
  netJetAt(net, u, v, jet)
  let x = jet[DU + 1] * jet[DV + 2] - jet[DU + 2] * jet[DV + 1]
  let y = jet[DU + 2] * jet[DV] - jet[DU] * jet[DV + 2]
  let z = jet[DU] * jet[DV + 1] - jet[DU + 1] * jet[DV]
  const size = Math.sqrt(x * x + y * y + z * z)
  if (!(size > gap * (speedOf(DU) + speedOf(DV)))) return { uu: 0, uv: 0, vv: 0, sideU: 0, sideV: 0 }
  x /= size
  y /= size
  z /= size
  const share = (value: number): number => Math.abs(value) / (8 * tolerance)
  const model = {
    uu: share(along(DUU, x, y, z)),
    uv: 4 * share(along(DUV, x, y, z)),
    vv: share(along(DVV, x, y, z)),
    sideU: share(sideways(DU, DUU, x, y, z)),
    sideV: share(sideways(DV, DVV, x, y, z)),
  }
  if (reach === 0) return model
  const [du, dv, duu, duv, dvv] = [DU, DV, DUU, DUV, DVV].map((at) => vectorIn(jet, at))
  const [turnU, turnV] = [add(cross(duu, dv), cross(du, duv)), add(cross(duv, dv), cross(du, dvv))]
    .map((change) => rejection(change, [x, y, z]))
    .map((turn) => scale(unit(turn) ?? turn, Math.min(norm(turn) / size, FASTEST_TURN)))
  model.uu += share(reach * dot(turnU, turnU))
  model.uv += share(2 * reach * dot(turnU, turnV))
  model.vv += share(reach * dot(turnV, turnV))
  return model
}

const MIDDLES = Array.from({ length: SAMPLES }, (_, k) => (k + 0.5) / SAMPLES)

export const errorModelsOf = (net: Net, accuracy: Accuracy): ErrorModels =>
  MIDDLES.map((u) => MIDDLES.map((v) => errorModelAt(net, u, v, accuracy)))

/** Each round scales the densities along these directions to their worst cell; the last ones take up the slack. */
const ROUNDS = ['uv', 'uv', 'uv', 'v', 'u', 'v', 'u', 'v', 'u']

/** Of the tolerance. */
const STRAIGHT = 0.5

/** The sparsest grid found that keeps the models within the tolerance. */
export function spacingFor(models: ErrorModels): Spacing {
  const u = models.map(() => 1)
  const v = models[0].map(() => 1)
  models.forEach((line, i) =>
    line.forEach(({ uu, uv, vv, sideU, sideV }, j) => {
      u[i] = Math.max(u[i], Math.sqrt(2 * uu + uv), Math.sqrt(sideU))
      v[j] = Math.max(v[j], Math.sqrt(2 * vv + uv), Math.sqrt(sideV))
    }),
  )
  // A direction that is as good as straight keeps its one cell, and the other has what tolerance is left.
  const all = models.flat()
  const isFreeU = all.some(({ uu, uv, sideU }) => uu + uv + sideU > STRAIGHT)
  const isFreeV = all.some(({ vv, uv, sideV }) => vv + uv + sideV > STRAIGHT)
  const [worstU, worstV] = [u.slice(), v.slice()]
  for (const round of ROUNDS) {
    worstU.fill(0)
    worstV.fill(0)
    for (let i = 0; i < u.length; i++) {
      for (let j = 0; j < v.length; j++) {
        const { uu, uv, vv, sideU, sideV } = models[i][j]
        const a = 1 / u[i]
        const b = 1 / v[j]
        const height = uu * a * a + uv * a * b + vv * b * b
        const side = Math.max(sideU * a * a, sideV * b * b)
        const square = height * height + side * side
        if (square > worstU[i]) worstU[i] = square
        if (square > worstV[j]) worstV[j] = square
      }
    }
    if (isFreeU && round !== 'v')
      worstU.forEach((square, i) => (u[i] = Math.max(u[i] * Math.sqrt(Math.sqrt(square)), 1)))
    if (isFreeV && round !== 'u')
      worstV.forEach((square, j) => (v[j] = Math.max(v[j] * Math.sqrt(Math.sqrt(square)), 1)))
  }
  return { u, v }
}

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length

/** Parameters from 0 to 1 that follow the densities, made `factor` times as dense unless one cell will do. */
export function gridLines(densities: readonly number[], factor: number): number[] {
  const total = meanOf(densities)
  const count = total === 1 ? 1 : Math.ceil(total * factor)
  const lines = [0]
  let [part, before] = [0, 0]
  for (let k = 1; k < count; k++) {
    const wanted = (k / count) * total * densities.length
    while (before + densities[part] < wanted) before += densities[part++]
    lines.push((part + (wanted - before) / densities[part]) / densities.length)
  }
  return [...lines, 1]
}
