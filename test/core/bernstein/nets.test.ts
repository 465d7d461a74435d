import { describe, expect, it } from 'vitest'
import { combination, netComponent, partial, product } from '../../../core/bernstein/bivariate'
import { pointAt } from '../../../core/bernstein/homogeneous'
import {
  DU,
  DUU,
  DUV,
  DV,
  DVV,
  homogeneousRows,
  isoCurve,
  netJetAt,
  newNetJet,
  splitNet,
  toNet,
  vectorIn,
} from '../../../core/bernstein/net'
import { basisAt } from '../../../core/bernstein/polynomial'
import { fromThird, thirdOf, THIRDS, toThird } from '../../../core/bernstein/triangle'
import { cross, unit } from '../../../core/numeric/vectors'
import { expectNear, randomSource } from '../../support/random'
import { placeIn, plainFacePoint, plainNormal, randomFace, range, slopeOf } from '../surfaces/samples'

const random = randomSource(3)
const ORIGIN = [0, 0, 0]
const jetOf = (net, u, v, offset = 0) => vectorIn(netJetAt(net, u, v, newNetJet()), offset)
const sumOf = ({ c, n, m }, u, v) =>
  c.reduce(
    (sum, value, k) => sum + value * basisAt(n, u)[Math.floor(k / (m + 1))] * basisAt(m, v)[k % (m + 1)],
    0,
  )

describe.each([
  [1, 1],
  [1, 4],
  [3, 2],
  [7, 9],
])('a net of degrees %i and %i', (n, m) => {
  const patch = randomFace(random, n, m)
  const net = toNet(patch.controlPoints, patch.weights, ORIGIN)
  const plain = (u, v) => plainFacePoint(patch, u, v)
  const [u, v] = placeIn(patch, random)

  it('has the point and derivatives of the plain sum', () => {
    const [du, dv] = [slopeOf(plain, 0), slopeOf(plain, 1)]
    expectNear(jetOf(net, u, v), plain(u, v), 1e-14)
    expectNear(
      [DU, DV].map((at) => jetOf(net, u, v, at)),
      [du(u, v), dv(u, v)],
      1e-7,
    )
    expectNear(
      [DUU, DUV, DVV].map((at) => jetOf(net, u, v, at)),
      [slopeOf(du, 0), slopeOf(du, 1), slopeOf(dv, 1)].map((f) => f(u, v)),
      1e-4,
    )
  })

  it('splits, and gives curves, each way', () => {
    expectNear(
      splitNet(net, 'u', 0.3).map((part) => jetOf(part, u, v)),
      [plain(0.3 * u, v), plain(0.3 + 0.7 * u, v)],
    )
    expectNear(
      splitNet(net, 'v', 0.3).map((part) => jetOf(part, u, v)),
      [plain(u, 0.3 * v), plain(u, 0.3 + 0.7 * v)],
    )
    expectNear(pointAt(isoCurve(net, 'u', v), u), plain(u, v))
    expectNear(pointAt(isoCurve(net, 'v', u), v), plain(u, v))
  })

  it('has polynomials that multiply, add and differentiate', () => {
    const [x, w] = [netComponent(net, 0), netComponent(net, 3)]
    const slope = partial(x, 'v')
    const value = (s, t) => [sumOf(x, s, t), 0]
    expectNear(sumOf(x, u, v) / sumOf(w, u, v), plain(u, v)[0])
    expectNear(sumOf(product(slope, w), u, v), sumOf(slope, u, v) * sumOf(w, u, v))
    expectNear(sumOf(combination(x, w, -2), u, v), sumOf(x, u, v) - 2 * sumOf(w, u, v))
    expectNear(
      [partial(x, 'u'), slope].map((p) => sumOf(p, u, v)),
      [0, 1].map((way) => slopeOf(value, way)(u, v)[0]),
      1e-7,
    )
  })
})

describe('the thirds of a triangle', () => {
  it.each([1, 2, 3, 8])('are the triangle of degree %i, facing its way', (degree) => {
    const triangle = randomFace(random, degree)
    for (const third of THIRDS) {
      const net = thirdOf(homogeneousRows(triangle.controlPoints, triangle.weights, ORIGIN), third)
      const [s, t] = [random(), random()]
      const [u, v] = fromThird(third, s, t)
      expectNear(jetOf(net, s, t), plainFacePoint(triangle, u, v), 1e-13)
      expectNear(unit(cross(jetOf(net, s, t, DU), jetOf(net, s, t, DV))), plainNormal(triangle, u, v), 1e-7)
    }
  })

  it('cover it, edges and centroid included', () => {
    for (const i of range(13)) {
      for (const j of range(13 - i)) {
        const { third, s, t } = toThird(i / 12, j / 12)
        const [u, v] = fromThird(third, s, t)
        expectNear([u, v], [i / 12, j / 12], 1e-14)
        expect(Math.min(u, v, 1 - (u + v))).toBeGreaterThanOrEqual(0)
      }
    }
  })
})
