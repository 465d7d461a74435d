import { describe, expect, it } from 'vitest'
import { netJetAt, newNetJet, splitNet, toNet, vectorIn } from '../../../core/bernstein/net'
import { distance } from '../../../core/numeric/vectors'
import { loweredAlongU } from '../../../core/bernstein/reduction'
import { randomSource } from '../../support/random'
import { grid } from '../../support/surfaces'

const pointOf = (net, u, v) => vectorIn(netJetAt(net, u, v, newNetJet()), 0)

describe.each([6, 7, 20, 63, 64])('lowering a net of degree %i', (degree) => {
  const random = randomSource(degree)
  const points = grid(degree, 2, () => [random(0, 100), random(0, 100), random(0, 100)])
  const weights = grid(degree, 2, () => 10 ** random(-2, 0))
  const net = toNet(points, weights, points[0][0])
  const stripOf = (width) => splitNet(splitNet(net, 'u', 0.4)[1], 'u', width)[0]

  it('stays within the allowance', () => {
    for (const strip of [1, 0.3, 0.1, 0.01].map(stripOf)) {
      for (const allowance of [10, 0.1, 1e-3, 1e-6]) {
        const lower = loweredAlongU(strip, allowance)
        const moves = Array.from({ length: 40 }, () => {
          const [u, v] = [random(), random()]
          return distance(pointOf(lower, u, v), pointOf(strip, u, v))
        })
        expect(Math.max(...moves)).toBeLessThanOrEqual(allowance)
      }
    }
  })

  it('lowers a narrow strip, and leaves the whole', () => {
    expect(loweredAlongU(stripOf(0.002), 1e-4).n).toBe(5)
    expect(loweredAlongU(net, 1e-4)).toBe(net)
  })
})
