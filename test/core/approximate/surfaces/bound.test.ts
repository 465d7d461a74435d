import { describe, expect, it } from 'vitest'
import { fitFaces } from '../../../../core/approximate/surfaces/fitFaces'
import { netDistance } from '../../../../core/approximate/surfaces/netProof'
import { toNet } from '../../../../core/bernstein/net'
import * as core from '../../../../core/index'
import { checkedFit, sampledDistance } from '../../../support/fittedSurfaces'
import { gap, randomSource, times } from '../../../support/random'
import { grid, plainFacePoint, troublesomeFaces, wildPatch, wildTriangle } from '../../../support/surfaces'

const torus = core.bezierTorus({ innerRadius: 2, outerRadius: 7 })

const rebuilt = (face, point, weight = (w) => w) =>
  core[face.type]({
    controlPoints: face.controlPoints.map((row, i) => row.map((each) => point(each, i))),
    weights: face.weights.map((row) => row.map(weight)),
  })

const VARIANTS = {
  'as they are': (face) => face,
  'with wild weights': (face, random) =>
    rebuilt(
      face,
      (point) => point,
      () => 10 ** random(-3, 3),
    ),
  'with a collapsed side': (face) => rebuilt(face, (point, i) => (i === 0 ? [5, 6, 7] : point)),
  'far from the origin': (face) => rebuilt(face, (point) => point.map((x) => x + 1e8)),
}

describe('the bound of a fitted face', () => {
  it.each(Object.keys(VARIANTS))('holds both ways for random patches and triangles %s', (name) => {
    const random = randomSource(name.length)
    const whole = (low, high) => Math.floor(random(low, high + 1))
    for (const k of times(6)) {
      const face = k % 2 ? wildTriangle(random, whole(1, 4)) : wildPatch(random, whole(1, 4), whole(1, 4))
      const degree = [3, 1, 2, 3, 5, 12][k % 6]
      const tolerance = 10 ** random(degree < 3 ? -0.3 : -1.5, 0.5)
      const method = k % 7 === 3 ? 'leastSquares' : 'geometric'
      checkedFit({ degree, tolerance, method }, VARIANTS[name](face, random), random, 25)
    }
  })

  it('holds at high degrees, and for faces that trouble other methods', () => {
    const random = randomSource(2)
    checkedFit({ tolerance: 0.5 }, wildPatch(random, 20, 2), random, 15)
    checkedFit({ tolerance: 0.5, degree: 7 }, wildTriangle(random, 9), random, 15)
    for (const face of Object.values(troublesomeFaces(random)))
      checkedFit({ tolerance: 0.02, degree: 2 }, face, random, 10)
  })

  it('is close to the distance from a torus, in closed form', () => {
    const { shape, errorBound } = core.toPolynomial({ tolerance: 1e-3 }, torus)
    const heights = shape.patches.flatMap((patch) =>
      grid(12, 12, (i, j) => plainFacePoint(patch, i / 12, j / 12))
        .flat()
        .map(([x, y, z]) => Math.abs(Math.hypot(Math.hypot(x, y) - 7, z) - 2)),
    )
    expect(Math.max(...heights)).toBeLessThanOrEqual(errorBound)
    expect(Math.max(...heights)).toBeGreaterThan(0.8 * errorBound)
  })

  it('is within a tenth of the largest distance at equal parameters', () => {
    const random = randomSource(3)
    for (const k of times(10)) {
      const [rational, fit] = [
        wildPatch(random, 1 + (k % 4), 3),
        rebuilt(
          wildPatch(random, 3, 1),
          (point) => point,
          () => 1,
        ),
      ]
      const apart = (i, j) => gap(...[rational, fit].map((face) => plainFacePoint(face, i / 24, j / 24)))
      const largest = Math.max(...grid(24, 24, apart).flat())
      const net = toNet(rational.controlPoints, rational.weights, [0, 0, 0])
      const bound = netDistance(net, fit.controlPoints, 0, Infinity)
      expect(bound).toBeGreaterThanOrEqual(largest * (1 - 1e-14))
      expect(bound).toBeLessThan(1.11 * largest)
      expect(netDistance(net, fit.controlPoints, 0, 0.99 * largest)).toBe(Infinity)
    }
  })

  it('is given for each patch, with progress that rises to 1', () => {
    const random = randomSource(4)
    const [face, shares] = [wildPatch(random, 2), []]
    const fit = fitFaces(face, { tolerance: 0.1, degree: 3, onProgress: (share) => shares.push(share) })
    expect(fit.patches.map(({ patch }) => patch)).toEqual(fit.shape.patches)
    for (const { patch, errorBound } of fit.patches)
      expect(sampledDistance([patch], face, random, 4)).toBeLessThanOrEqual(errorBound)
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
    expect([shares.length > 2, shares.at(-1)]).toEqual([true, 1])
  })
})

describe('the fit of a face', () => {
  it.each([
    ['torus', torus, 32],
    ['sphere', core.bezierSphere({ radius: 10 }), 32],
    ['cylinder', core.bezierCylinder({ radius: 10 }), 8],
  ])('follows the shape of a %s, and not its parameters', (_, surface, count) => {
    expect(core.toPolynomial({ tolerance: 1e-3 }, surface).shape.patches.length).toBeLessThanOrEqual(count)
  })

  it('is the face itself, if that is polynomial and fits the degree', () => {
    const random = randomSource(5)
    for (const wild of [wildPatch(random, 3, 2), wildTriangle(random, 3)]) {
      const [scaled, plain] = [2, 1].map((weight) =>
        rebuilt(
          wild,
          (point) => point,
          () => weight,
        ),
      )
      expect(core.toPolynomial({}, scaled)).toEqual({
        shape: core.bezierSurface({ patches: [plain] }),
        errorBound: 0,
      })
      expect(
        core.toPolynomial({}, core.bezierSurface({ patches: [torus, scaled] })).shape.patches.at(-1),
      ).toEqual(plain)
      expect(checkedFit({ degree: 2, tolerance: 0.5 }, scaled, random).errorBound).toBeGreaterThan(0)
    }
  })

  it('takes a degree for each direction of a patch', () => {
    const random = randomSource(6)
    const { shape } = checkedFit({ degree: [5, 2], tolerance: 0.1 }, wildPatch(random), random)
    expect(new Set(shape.patches.map(({ weights }) => `${weights.length} ${weights[0].length}`))).toEqual(
      new Set(['6 3']),
    )
  })

  it('keeps poles bit for bit', () => {
    const { shape } = core.toPolynomial(
      { tolerance: 1e-4 },
      core.bezierSphere({ center: [0.1, 0.2, 0.3], radius: 3 }),
    )
    const near = shape.patches
      .flatMap((patch) => patch.controlPoints.flat())
      .filter((point) => gap(point, [0.1, 0.2, 3.3]) < 1e-3)
    expect(near.length).toBeGreaterThanOrEqual(16)
    expect(new Set(near.map(String)).size).toBe(1)
  })

  it.each([
    [{ tolerance: 1e-14 }, /below what doubles can hold/],
    [{ tolerance: 1e-7, degree: 1 }, /expected number of patches is [\d,]+, past the limit of 100,000/],
    [
      { tolerance: 1e-10, method: 'coefficients' },
      /expected number of patches for these degrees and this method/,
    ],
    [{ degree: [3, 3] }, /degree must be/],
    [{ method: 'leastSquares', keepEnds: false }, /frees the ends of a path/],
    [{ method: 'leastSquares', elevation: 1001 }, /past the limit of 1,000/],
    [{ method: 'leastSquares', elevation: 0 }, /elevation must be at least 1/],
  ])('is refused with %j', (options, message) => {
    expect(() => core.toPolynomial(options, torus)).toThrow(message)
  })
})
