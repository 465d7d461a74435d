// Shapes that are built to agree at chosen parameters, and to part in between.
import { describe, expect, it } from 'vitest'
import {
  bezierCurve,
  bezierCylinder,
  bezierPatch,
  bezierPath,
  bezierRegion,
  intersections,
  area,
  subtract,
} from '../../../../core/index'
import { binomials } from '../../../../core/bernstein/binomial'
import { chebyshevNodes } from '../../../../core/bernstein/chebyshev'
import { elevate } from '../../../../core/bernstein/elevation'
import { evaluate, multiply } from '../../../../core/bernstein/polynomial'
import { curveIndexOf } from '../../../../core/prepared/curveIndex'
import { boundDistance } from '../../../../core/prepared/gapTargets'
import { expectNear } from '../../../support/random'

const tolerance = 1e-7
const UNEVEN = [0, 0.073, 0.236, 0.382, 0.5, 0.691, 0.809, 0.944, 1]

/** The coefficients of a polynomial with these roots, whose lowest crest is about that high. */
function wave(roots, degree, height) {
  const p = elevate(
    roots.reduce((product, root) => multiply(product, [-root, 1 - root]), [1]),
    degree,
  )
  const lowest = Math.min(...roots.slice(1).map((root, k) => Math.abs(evaluate(p, (root + roots[k]) / 2))))
  return p.map((value) => (value * height) / lowest)
}

const curve = (controlPoints, weights?) => bezierCurve({ controlPoints, weights })
const patch = (controlPoints) => bezierPatch({ controlPoints })
const ARCH = [
  [0, 0],
  [50, 20],
  [100, 0],
]
const line = curve([
  [0, 0],
  [100, 0],
])

/** Pairs of shapes whose gap is the polynomial, in the parameter of the first. */
function pairsWithGap(gap) {
  const n = gap.length - 1
  const arch = elevate([0, 20, 0], n)
  const flat = (lift) => curve(gap.map((y, k) => [(100 * k) / n, y + lift * arch[k]]))
  const raised = (lift) => curve(gap.map((z, k) => [(100 * k) / n, 10 + (30 * k) / n, z + lift * arch[k]]))
  return {
    'a line': [flat(0), line],
    'a parabola': [flat(1), curve(ARCH)],
    'a plane': [
      raised(0),
      patch([
        [
          [-5, 0, 0],
          [-5, 50, 0],
        ],
        [
          [105, 0, 0],
          [110, 50, 0],
        ],
      ]),
    ],
    'a cap': [raised(0), bezierCylinder({ radius: 200, height: 20, center: [0, 0, 10] })],
    'a parabolic cylinder': [
      raised(1),
      patch(
        ARCH.map(([x, z]) => [
          [x, 0, z],
          [x, 50, z],
        ]),
      ),
    ],
    'a line, as a patch': [
      curve([
        [0, 10, 0],
        [100, 40, 0],
      ]),
      patch(gap.map((z, k) => [0, 50].map((y) => [(100 * k) / n, y, z]))),
    ],
  }
}

describe.each(['auto', 'mrep'])('by %s', (method) => {
  describe.each([
    ['uneven roots', UNEVEN, 9, 0.01],
    ['uneven roots, three tolerances high', UNEVEN, 24, 3 * tolerance],
    ['roots at Chebyshev nodes', chebyshevNodes(10), 11, 0.01],
  ])('a wave with %s', (_, roots, degree, height) => {
    it.each(Object.entries(pairsWithGap(wave(roots, degree, height))))(
      'crosses %s at each root',
      (_, [a, b]) => {
        const { points, overlaps } = intersections({ method, tolerance }, a, b)
        expect(overlaps).toEqual([])
        expectNear(
          points.map(({ a }) => a.t),
          roots,
          1e-6,
        )
        if (height > 1e-3) expect(points.map(({ kind }) => kind)).toEqual(roots.map(() => 'crossing'))
      },
    )
  })

  it.each(Object.entries(pairsWithGap(wave(UNEVEN, 9, tolerance / 100))))(
    'a wave within tolerance overlaps %s',
    (_, [a, b]) => {
      const { points, overlaps } = intersections({ method, tolerance }, a, b)
      expect(points).toEqual([])
      expectNear(
        overlaps.map(({ a }) => a.map(({ t }) => t)),
        [[0, 1]],
        1e-9,
      )
    },
  )

  it('a narrow bump of degree 64 parts from a line', () => {
    const crest = binomials(64)[10] * (10 / 64) ** 10 * (54 / 64) ** 54
    const bump = (height) =>
      curve(Array.from({ length: 65 }, (_, k) => [(100 * k) / 64, k === 10 ? height / crest : 0]))
    const isWhole = ({ a }) => a[0].t === 0 && a[1].t === 1
    expect(intersections({ method, tolerance }, bump(1.1 * tolerance), line).overlaps.some(isWhole)).toBe(
      false,
    )
    expect(intersections({ method, tolerance }, bump(0.9 * tolerance), line).overlaps.some(isWhole)).toBe(
      true,
    )
  })
})

it('subtracts a region under a wave from one under a line, and the other way', () => {
  const gap = wave(UNEVEN, 9, 0.01)
  const under = (top) => {
    const corners = [
      [100, 0],
      [100, -50],
      [0, -50],
      [0, 0],
    ]
    const sides = corners.slice(1).map((corner, k) => curve([corners[k], corner]))
    return bezierRegion({ paths: [bezierPath({ segments: [top, ...sides], closed: true })] })
  }
  const [wavy, straight] = [pairsWithGap(gap)['a line'][0], line].map(under)
  const heights = Array.from({ length: 1e4 }, (_, k) => evaluate(gap, (k + 0.5) / 1e4))
  const areaTo = (sign) => heights.reduce((sum, y) => sum + Math.max(sign * y, 0) / 100, 0)
  expectNear([area(subtract(wavy, straight)), area(subtract(straight, wavy))], [areaTo(1), areaTo(-1)], 1e-5)
})

describe('the bound on the distance between two curves', () => {
  const whole = (shape) => [{ segment: curveIndexOf(shape).segments[0], from: 0, to: 1 }]
  const bound = (a, b) => boundDistance(whole(a), whole(b), tolerance)

  it.each([
    [
      'an arc at another speed',
      curve(
        [
          [1, 0],
          [1, 1],
          [0, 1],
        ],
        [1, Math.SQRT1_2, 1],
      ),
      curve(
        [
          [0, 1],
          [1, 1],
          [1, 0],
        ],
        [1, 1, 2],
      ),
    ],
    // (t, t²) and (t², t⁴)
    [
      'a parabola that starts at rest',
      curve([
        [0, 0],
        [0.5, 0],
        [1, 1],
      ]),
      curve([
        [0, 0],
        [0, 0],
        [1 / 6, 0],
        [0.5, 0],
        [1, 1],
      ]),
    ],
    [
      'a line under extreme weights',
      line,
      curve(
        [
          [0, 0],
          [30, 0],
          [60, 0],
          [100, 0],
        ],
        [1, 1e12, 1e3, 1],
      ),
    ],
  ])('holds for %s', (_, a, b) => {
    expect(bound(a, b)).toBeLessThan(1.01 * tolerance)
  })

  it('is no less than a gap within reach, and infinite for one beyond', () => {
    const arch = (lift) =>
      curve([
        [0, 0],
        [50, 2 * lift],
        [100, 0],
      ])
    expect(bound(arch(0.5 * tolerance), line)).toBeGreaterThanOrEqual(0.5 * tolerance)
    expect(bound(arch(0.5 * tolerance), line)).toBeLessThan(1.01 * tolerance)
    expect(bound(arch(1.05 * tolerance), line)).toBe(Infinity)
    expect(bound(pairsWithGap(wave(UNEVEN, 9, 0.01))['a line'][0], line)).toBe(Infinity)
  })
})
