import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { nurbsSurface } from '../../../core/builders/nurbsSurface'
import { bezierCylinder, bezierSphere, bezierTorus } from '../../../core/builders/solids'
import { extrudeSurface, revolveSurface } from '../../../core/builders/sweeps'
import {
  area,
  bezierArc,
  bezierCircle,
  bezierPath,
  bezierRectangle,
  bezierRegion,
  bezierSurface,
  boundingBox,
  elevateDegree,
  normalAt,
  reverse,
  transform,
  valueAt,
} from '../../../core/index'
import { cross, dot, subtract, unit } from '../../../core/numeric/vectors'
import { curveOf, expectNear, randomSource, xy } from '../../support/random'
import { applied, expectWatertight, placement, polygon, randomFace, range } from './samples'

const { PI } = Math
const washer = bezierRegion({ paths: [1, 2].map((radius) => bezierArc({ center: [5, 0], radius })) })
const meridian = bezierArc({ startAngle: -PI / 2, endAngle: PI / 2 })
const wedge = polygon(xy(0, 0, 3, 0, 0, 4))

/** By the divergence theorem, from normals alone: right only if every face and cap looks outward. */
function volumeOf(surface) {
  const origin = surface.patches[0].controlPoints[0][0]
  let sum = 0
  surface.patches.forEach((patch) => {
    const count = 10
    for (const [u, v] of range(count * count).map((k) => [
      (k % count) / count,
      Math.floor(k / count) / count,
    ])) {
      const at = (s, t) =>
        valueAt(
          [u + s / count, v + t / count].map((x) => Math.min(x, 1)),
          patch,
        )
      const size = Math.hypot(...cross(subtract(at(1, 1), at(0, 0)), subtract(at(0, 1), at(1, 0)))) / 2
      sum += size * dot(subtract(at(0.5, 0.5), origin), normalAt([u + 0.5 / count, v + 0.5 / count], patch))
    }
  })
  surface.caps.forEach((region, cap) => {
    sum +=
      area(region) *
      dot(subtract(region.paths[0].segments[0].controlPoints[0], origin), normalAt({ cap }, surface))
  })
  return sum / 3
}

const SOLIDS = [
  ['a sphere', bezierSphere({ radius: 2, center: [1, 2, 3] }), 16 * PI, (32 * PI) / 3],
  ['a cylinder', bezierCylinder({ radius: 2, height: 3 }), 20 * PI, 12 * PI],
  ['a torus', bezierTorus(), 16 * PI * PI, 8 * PI * PI],
  ['part of a torus', bezierTorus({ startAngle: 1, outerRotation: 2 }), 18 * PI, 8 * PI],
  ['a cone', revolveSurface({}, wedge), 24 * PI, 12 * PI],
  ['half a cone', revolveSurface({ angle: -PI }, reverse(wedge)), 12 * PI + 12, 6 * PI],
  ['a cone from left of the axis', revolveSurface({ angle: 1 }, polygon(xy(0, 0, -3, 0, 0, 4))), 24, 6],
  [
    'a ball from an open profile',
    revolveSurface({ startAngle: 0.3 }, reverse(meridian)),
    4 * PI,
    (4 * PI) / 3,
  ],
  ['a bent pipe', revolveSurface({ angle: -2 }, washer), 66 * PI, 30 * PI],
  ['a pipe', extrudeSurface({ height: -2 }, reverse(washer)), 18 * PI, 6 * PI],
  ['a prism', extrudeSurface({ height: 2 }, reverse(wedge)), 36, 12],
] as const

describe.each(SOLIDS)('%s', (_, solid, trueArea, volume) => {
  it.each([
    [1, 0],
    [-1e-6, 0],
    [1e6, 0],
    [-1, 1e6],
  ])('is closed, outward and of the right area at scale %d, %d away', (scale, shift) => {
    const placed = JSON.parse(JSON.stringify(transform(placement(scale, shift), solid)))
    const surface = bezierSurface(placed)
    expect(surface).toEqual(placed)
    expectWatertight(surface)
    expectNear(area(surface) / scale ** 2 / trueArea, 1, shift ? 1e-9 : 1e-13)
    expectNear(volumeOf(surface) / Math.abs(scale) ** 3 / volume, 1, 0.02)
  })

  it('stays closed in a higher degree, and turns inside out', () => {
    const raised = elevateDegree({ degree: 5 }, transform(placement(), solid))
    expectWatertight(raised)
    expectNear(area(raised) / trueArea, 1, 1e-13)
    expectNear(volumeOf(reverse(solid)) / volume, -1, 0.02)
  })
})

describe('primitives', () => {
  it('have the defaults of JSCAD', () => {
    const { primitives, measurements } = modeling
    for (const [ours, theirs] of [
      [bezierSphere(), primitives.sphere()],
      [bezierCylinder(), primitives.cylinder()],
      [bezierTorus(), primitives.torus()],
    ] as const) {
      expectNear(boundingBox(ours), measurements.measureBoundingBox(theirs))
    }
  })

  it.each([
    [1e-6, 0],
    [1, 0],
    [1e6, 0],
    [1, 1e6],
  ])('have tight boxes when tilted, at scale %d, %d away', (scale, shift) => {
    const matrix = placement(scale, shift)
    const center = applied(matrix, [0, 0, 0])
    const across = [6, 2, -3].map((k) => Math.sqrt(1 - (k / 7) ** 2))
    for (const [shape, reach] of [
      [bezierSphere(), [1, 1, 1]],
      [bezierTorus(), across.map((k) => 4 * k + 1)],
      [bezierCylinder(), across.map((k) => k + Math.sqrt(1 - k * k))],
    ] as const) {
      const box = [-1, 1].map((sign) => center.map((x, k) => x + sign * scale * reach[k]))
      expectNear(boundingBox(transform(matrix, shape)), box, 2e-14 * scale + 1e-15 * shift)
    }
  })

  it('measure a hair and a foil', () => {
    expectNear(area(bezierCylinder({ radius: 1e-6, height: 1e6, caps: false })), 2 * PI, 1e-12)
    expectNear(area(revolveSurface({}, curveOf([1e-6, 0], [1e-6, 1e6]))), 2 * PI, 1e-12)
    expectNear(area(bezierCylinder({ radius: 1e6, height: 1e-6, caps: false })), 2 * PI, 1e-12)
  })
})

describe('sweeps', () => {
  it('leave open what is open', () => {
    const line = curveOf([1, 0], [1, 2])
    const sheets = [
      revolveSurface({}, line),
      revolveSurface({ angle: 1 }, meridian),
      extrudeSurface({}, line),
      extrudeSurface({ caps: false }, washer),
      revolveSurface({ angle: 1, caps: false }, washer),
    ]
    expect(sheets.flatMap(({ caps }) => caps)).toEqual([])
    expectNear(
      sheets.map((sheet) => area(sheet)),
      [4 * PI, 2, 2, 6 * PI, 30 * PI],
    )
  })

  it('lie where JSCAD puts them', () => {
    const { extrusions, primitives, measurements } = modeling
    for (const [x, angle] of [
      [3, PI / 2],
      [3, -PI / 2],
      [-3, PI / 2],
    ]) {
      const host = extrusions.extrudeRotate({ angle }, primitives.rectangle({ center: [x, 1] }))
      expectNear(
        boundingBox(revolveSurface({ angle }, bezierRectangle({ center: [x, 1] }))),
        measurements.measureBoundingBox(host),
      )
    }
    expect(boundingBox(extrudeSurface({ height: -3 }, bezierCircle({ center: [0, 0, 1] })))).toEqual([
      [-1, -1, -2],
      [1, 1, 1],
    ])
  })

  it('make a pole of an end that misses the axis by rounding', () => {
    const spindle = revolveSurface({}, curveOf([Math.cos(PI / 2), 0], [2, 1], [-Math.sin(PI), 2]))
    expectWatertight(spindle)
  })

  it('accept a profile of which only control points cross the axis', () => {
    expect(revolveSurface({}, curveOf([2, 0], [-1, 1], [2, 2])).patches).toHaveLength(4)
  })

  it('stay closed where the weights jump at a joint', () => {
    const arch = { type: 'bezierCurve', controlPoints: xy(1, 0, 2, 3, 3, 0), weights: [3, 1, 0.7] } as const
    expectWatertight(
      elevateDegree(
        { degree: 7 },
        revolveSurface({ angle: 2 }, bezierPath({ segments: [arch], closed: true })),
      ),
    )
  })

  it('take the colour of the profile', () => {
    expect(extrudeSurface({}, bezierCircle({ color: [1, 0, 0] })).color).toEqual([1, 0, 0, 1])
  })

  it.each([
    [() => revolveSurface({}, curveOf([1, 0], [-1, 3])), /crosses the axis at \(0, 1.5\)/],
    [() => revolveSurface({}, bezierCircle()), /crosses the axis at \(0, 1\)/],
    [
      () => revolveSurface({}, bezierRegion({ paths: [-3, 3].map((x) => bezierArc({ center: [x, 0] })) })),
      /both sides/,
    ],
    [() => revolveSurface({}, curveOf([0, 0], [0, 1])), /on the axis/],
    [() => revolveSurface({}, curveOf([1, 0, 0], [1, 0, 1])), /XY plane/],
    [() => revolveSurface({ angle: 90 }, wedge), /angle must be in radians/],
    [() => revolveSurface({ angle: 0 }, wedge), /not 0/],
    [() => extrudeSurface({ height: 0 }, wedge), /height/],
    [() => extrudeSurface({}, bezierRegion({ paths: [] })), /empty/],
    [
      () =>
        extrudeSurface(
          {},
          polygon([
            [0, 0, 0],
            [1, 0, 0],
            [0, 0, 1],
          ]),
        ),
      /no area/,
    ],
    [
      () =>
        extrudeSurface(
          {},
          polygon([
            [0, 0, 0],
            [1, 0, 0],
            [1, 1, 1],
            [0, 1, 0],
          ]),
        ),
      /caps: false/,
    ],
    [() => bezierTorus({ innerRadius: 4 }), /innerRadius must be less/],
    [() => bezierSphere({ radius: NaN }), /radius/],
  ])('refuse what makes no surface (%#)', (build, message) => expect(build).toThrow(message))
})

describe('caps', () => {
  const tube = bezierCylinder({ caps: false }).patches
  const disc = (z) => bezierCircle({ center: [0, 0, z], startAngle: 0.7, endAngle: 0.7 })
  const normals = (surface) => surface.caps.map((_, cap) => normalAt({ cap }, surface))

  it('face as their neighbours do, however they run and are divided', () => {
    for (const caps of [
      [disc(-1), disc(1)],
      [reverse(disc(-1)), reverse(disc(1 + 1e-6))],
    ]) {
      expect(normals(bezierSurface({ patches: tube, caps }))).toEqual([
        [0, 0, -1],
        [0, 0, 1],
      ])
      expect(normals(bezierSurface({ patches: tube.map((patch) => reverse(patch)), caps }))).toEqual([
        [0, 0, 1],
        [0, 0, -1],
      ])
    }
  })

  it('pass their side on to caps that touch no patch', () => {
    const { patches, caps } = extrudeSurface({ height: 2 }, bezierRectangle())
    const walls = patches
      .slice(1)
      .map(({ controlPoints: [[a, b], [c, d]] }) => bezierRegion({ paths: [polygon([a, b, d, c])] }))
    const box = bezierSurface({ patches: [patches[0]], caps: [...walls, ...caps] })
    expectNear(volumeOf(box), 8)
  })

  it('stay outward where two solids touch', () => {
    const stack = bezierSurface({ patches: [bezierCylinder(), bezierCylinder({ center: [0, 0, 2] })] })
    expect(normals(stack).map(([, , z]) => z)).toEqual([-1, 1, -1, 1])
  })

  it('give back only points that are on them', () => {
    const pipe = extrudeSurface({}, washer)
    expect(valueAt({ cap: 1, point: [6.5, 0, 1] }, pipe)).toEqual([6.5, 0, 1])
    for (const point of [
      [5, 0, 1],
      [6.5, 0, 0],
    ])
      expect(() => valueAt({ cap: 1, point }, pipe)).toThrow(/on cap 1/)
  })
})

describe('nurbsSurface', () => {
  const basis = (knots, k, degree, t) => {
    if (degree === 0) return Number(knots[k] <= t && t < knots[k + 1])
    const ramp = (at) =>
      knots[at + degree] > knots[at] ? (t - knots[at]) / (knots[at + degree] - knots[at]) : 0
    return ramp(k) * basis(knots, k, degree - 1, t) + (1 - ramp(k + 1)) * basis(knots, k + 1, degree - 1, t)
  }
  const random = randomSource(8)
  const { controlPoints, weights } = randomFace(random, 5, 4)

  it.each([
    [
      [3, 2],
      [0, 0, 0, 0, 1, 3, 4, 4, 4, 4],
      [0, 0, 0, 1, 2, 5, 5, 5],
    ],
    [
      [2, 3],
      [0, 1, 2, 4, 5, 7, 8, 9, 11],
      [-3, -2, 0, 1, 2, 4, 5, 6, 9],
    ],
    [
      [3, 1],
      [0, 0, 1, 2, 3, 3, 4, 5, 5, 6],
      [0, 0, 1, 2, 3, 4, 4],
    ],
  ])('follows the Cox–de Boor recursion in degrees %j', (degrees, ...knots) => {
    const surface = nurbsSurface({ degrees, controlPoints, weights, knots })
    const [us, vs] = knots.map((all, way) => [...new Set(all.slice(degrees[way], -degrees[way]))])
    expect(surface.patches).toHaveLength((us.length - 1) * (vs.length - 1))
    surface.patches.forEach((_, index) => {
      const [i, j, u, v] = [Math.floor(index / (vs.length - 1)), index % (vs.length - 1), random(), random()]
      const sum = [0, 0, 0, 0]
      controlPoints.forEach((row, a) =>
        row.forEach((point, b) => {
          const pull =
            weights[a][b] *
            basis(knots[0], a, degrees[0], us[i] + u * (us[i + 1] - us[i])) *
            basis(knots[1], b, degrees[1], vs[j] + v * (vs[j + 1] - vs[j]))
          for (const k of range(4)) sum[k] += pull * (point[k] ?? 1)
        }),
      )
      expectNear(
        valueAt({ index, u, v }, surface),
        sum.slice(0, 3).map((value) => value / sum[3]),
        1e-14,
      )
    })
  })

  it('closes periodic seams bit for bit', () => {
    const ring = range(8).map((k) => [Math.cos(0.4 * PI * k), Math.sin(0.4 * PI * k)])
    const controlPoints = ring.map(([c, s]) => ring.map(([x, z]) => [(4 + x) * c, (4 + x) * s, z]))
    expectWatertight(nurbsSurface({ controlPoints, knots: [range(12), range(12).map((k) => k / 10)] }))
  })

  it('makes poles exact', () => {
    const controlPoints = range(5).map((i) =>
      range(4).map((j) => [
        Math.sin((j * PI) / 3) * Math.cos((i * PI) / 2),
        Math.sin((j * PI) / 3) * Math.sin((i * PI) / 2),
        j,
      ]),
    )
    const spindle = nurbsSurface({ degrees: [1, 2], controlPoints })
    expectWatertight(spindle)
    const [a, b] = [spindle.patches[1].controlPoints[0][1], spindle.patches[1].controlPoints[1][1]]
    expectNear(
      normalAt({ index: 1, u: 0.5, v: 1 }, spindle),
      unit(cross(subtract(b, a), subtract([0, 0, 3], a))),
    )
  })

  it('refuses knots that break it, unless the pieces meet', () => {
    const strip = (xs) => ({
      degrees: 1,
      controlPoints: xs.map((x) => xy(x, 0, x, 1)),
      weights: [1, 1, 3, 3].map((w) => [w, w]),
      knots: [[0, 0, 1, 1, 2, 2], undefined],
    })
    expectNear(area(nurbsSurface(strip([0, 1, 1, 3]))), 3)
    expect(() => nurbsSurface(strip([0, 1, 2, 3]))).toThrow(/knots\[0\] repeat 1 2 times/)
    expect(() => nurbsSurface({ controlPoints, degrees: [2, 5] })).toThrow(/degrees\[1\] must be less than 5/)
  })
})
