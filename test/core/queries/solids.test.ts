import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { addScaled, cross, dot, perpendicularTo, scale, subtract, unit } from '../../../core/numeric/vectors'
import { cachedPerShape } from '../../../core/shapes/cache'
import { bodiesOf } from '../../../core/solids/bodies'
import { solidOfSurface } from '../../../core/solids/fromSurface/toSolid'
import { shellsOfSolid } from '../../../core/trimmed/shells'
import { BUILT_SOLIDS } from '../../support/builtSolids'
import { curveOf, expectNear, gap, randomSource, times } from '../../support/random'
import { slantedCylinder, solidOf, sphericalCap, TRIMMED_SOLIDS, wedge } from '../../support/trimmedSolids'

const { PI } = Math
const METHODS = ['auto', 'mrep']
const [O, X, Y, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

const directionFrom = (random) => unit(O.map(() => random() - 0.5))

const boxOf = cachedPerShape((shape) => core.boundingBox(shape))

function pointAround(shape, random, spread = 1.2) {
  const [low, high] = boxOf(shape)
  return low.map((at, axis) => (at + high[axis]) / 2 + spread * (random() - 0.5) * (high[axis] - at))
}

const rayThrough = (point, direction) => ({ origin: addScaled(point, direction, -30), direction })

const pointsOnEdges = ({ vertices, edges }, ts) => [
  ...vertices,
  ...edges.flatMap(({ path }) => path.segments.flatMap((segment) => ts.map((t) => core.valueAt(t, segment)))),
]

/** Where the axes meet the carriers of the fixtures: their poles, their seams and the corners of their patches. */
const pointsOnAxes = (solid) =>
  [X, Y, Z].flatMap((axis) => core.raycast(rayThrough(O, axis), solid).map(({ point }) => point))

/** The hits are those that `holds` shows: it changes at each that the ray passes through, and nowhere else. */
function expectHitsOf(holds, { origin, direction }, hits) {
  const at = (distance) => holds(addScaled(origin, direction, distance))
  const stops = [0, ...hits.map(({ distance }) => distance), 60]
  stops.slice(1).forEach((to, k) => {
    expect(to - stops[k]).toBeGreaterThan(1e-6)
    const inside = Array.from({ length: 99 }, (_, step) =>
      at(stops[k] + ((to - stops[k]) * (step + 1)) / 100),
    )
    expect(new Set([...inside, at(stops[k] + 1e-6), at(to - 1e-6)]).size).toBe(1)
  })
}

describe.each(Object.entries(TRIMMED_SOLIDS))('queries on %s', (_, make) => {
  const { solid, holds } = make()
  const picker = core.createPicker(solid)

  it('contain the points that its inequalities do', () => {
    const random = randomSource(1)
    for (const k of times(16)) {
      const point = pointAround(solid, random)
      expect(core.containsPoint({ point, method: k % 8 ? 'auto' : 'mrep' }, solid)).toBe(holds(point))
    }
  })

  it('give hits that enter and leave in turn, which invert and the picker find again', () => {
    const random = randomSource(2)
    for (const k of times(8)) {
      const method = k % 4 ? 'auto' : 'mrep'
      const ray = rayThrough(pointAround(solid, random, 0.9), directionFrom(random))
      const hits = core.raycast({ ...ray, method }, solid)
      expectHitsOf(holds, ray, hits)
      hits.forEach((hit, order) => {
        expect(Math.sign(dot(hit.normal, ray.direction))).toBe(order % 2 ? 1 : -1)
        expectNear(core.valueAt(hit, solid), addScaled(ray.origin, ray.direction, hit.distance))
        expectNear(core.normalAt(hit, solid), hit.normal)
        const found = core.invert({ point: hit.point, method }, solid)
        expect(found.map(({ face }) => face)).toEqual([hit.face])
        expectNear([found[0].u, found[0].v], [hit.u, hit.v], 1e-8)
        expect(core.containsPoint({ point: addScaled(hit.point, hit.normal, 1e-6) }, solid)).toBe(false)
        expect(core.containsPoint({ point: addScaled(hit.point, hit.normal, -1e-6) }, solid)).toBe(true)
      })
      const picked = picker.pick(ray)
      expect(picked?.face).toBe(hits[0]?.face)
      if (!picked) continue
      expectNear([picked.distance, ...picked.normal], [hits[0].distance, ...hits[0].normal], 1e-9)
      expectNear(core.valueAt(picked, solid), picked.point)
    }
  })

  it('meet each edge, vertex, seam and pole once', () => {
    const random = randomSource(3)
    times(1)
      .flatMap(() => [...pointsOnEdges(solid, [random()]), ...pointsOnAxes(solid)])
      .forEach((point, k) => {
        const method = k % 5 ? 'auto' : 'mrep'
        const found = core.invert({ point, method }, solid)
        expect(found).toHaveLength(1)
        expectNear(found[0].point, point, 1e-8)
        expect(core.containsPoint({ point }, solid)).toBe(true)
        const ray = rayThrough(point, directionFrom(random))
        const hits = core.raycast({ ...ray, method }, solid)
        expect(hits.filter((hit) => gap(hit.point, point) < 1e-7)).toHaveLength(1)
        expectHitsOf(holds, ray, hits)
        expect(picker.pick(ray).distance).toBeCloseTo(hits[0].distance, 7)
      })
  })

  it('find a nearest point that no point of the boundary beats', () => {
    const random = randomSource(4)
    const samples = [
      ...pointsOnEdges(
        solid,
        Array.from({ length: 50 }, (_, k) => k / 50),
      ),
      ...Array.from(
        { length: 400 },
        () => picker.pick(rayThrough(pointAround(solid, random), directionFrom(random)))?.point,
      ).filter(Boolean),
    ]
    for (const point of [O, Z, [0, 0, 7], ...times(8).map(() => pointAround(solid, random, 2))]) {
      const nearest = core.closestPoint({ point }, solid)
      expectNear(core.valueAt(nearest, solid), nearest.point)
      expect(gap(nearest.point, point)).toBeCloseTo(nearest.distance, 10)
      expect(nearest.distance).toBeLessThan(Math.min(...samples.map((sample) => gap(sample, point))) + 1e-9)
      const around = Array.from({ length: 400 }, () =>
        holds(addScaled(nearest.point, directionFrom(random), 1e-6)),
      )
      expect(new Set(around).size).toBe(2)
    }
  })

  it('overlap each edge from end to end', () => {
    for (const { path } of solid.edges) {
      const { points, overlaps } = core.intersections({}, path, solid)
      expect([points.length, overlaps.length]).toEqual([0, 1])
      expect(overlaps[0].a.map(({ index, t }) => index + t)).toEqual([0, path.segments.length])
    }
  })
})

describe.each(Object.entries(BUILT_SOLIDS))('queries on the solid of %s', (_, { make }) => {
  const surface = make()
  const solid = core.toSolid({}, surface)
  const picker = core.createPicker(solid)

  it('agree with those on its surface', () => {
    const random = randomSource(5)
    for (const k of times(4)) {
      const point = pointAround(surface, random)
      const ray = rayThrough(point, directionFrom(random))
      const curve = curveOf(...[0, 1, 2].map(() => pointAround(surface, random, 1.5)))
      const answers = (shape, method) => [
        Number(core.containsPoint({ point }, shape)),
        core.closestPoint({ point }, shape).distance,
        ...core.raycast({ ...ray, method }, shape).map(({ distance }) => distance),
        ...core.intersections({ method }, curve, shape).points.map(({ a }) => a.t),
        ...core
          .intersections({}, shape, curve)
          .points.map(({ b }) => b.t)
          .sort((x, y) => x - y),
      ]
      expectNear(answers(solid, k % 4 ? 'auto' : 'mrep'), answers(surface, 'auto'), 1e-9)
      expect(picker.pick(ray)?.distance ?? -1).toBeCloseTo(core.raycast(ray, surface)[0]?.distance ?? -1, 9)
    }
  })

  it('meet the corners and sides of its patches as often as on its surface', () => {
    const random = randomSource(9)
    const near = (ray, point, shape) =>
      core.raycast(ray, shape).filter((hit) => gap(hit.point, point) < 1e-7).length
    for (const k of bodiesOf(solid).bodies.length > 1 ? [] : times(4)) {
      const point = core.valueAt(
        { index: Math.floor(random() * surface.patches.length), u: k % 2 ? 0 : random(), v: 0 },
        surface,
      )
      const ray = rayThrough(point, directionFrom(random))
      expect(core.invert({ point }, solid)).toHaveLength(core.invert({ point }, surface).length)
      expect(near(ray, point, solid)).toBe(near(ray, point, surface))
    }
  })

  it('hit its vertices once for each body', () => {
    const random = randomSource(6)
    for (const point of solid.vertices.slice(0, 8)) {
      const bodies = core.invert({ point }, solid).length
      const isThere = ({ edge }) =>
        [solid.edges[edge].start, solid.edges[edge].end].some((k) => gap(solid.vertices[k], point) < 1e-9)
      const shells = shellsOfSolid(solid).filter(({ faces }) =>
        faces.some((face) => solid.faces[face].loops.flat().some(isThere)),
      )
      expect(bodies).toBe(shells.length)
      const hits = core.raycast(rayThrough(point, directionFrom(random)), solid)
      expect(hits.filter((hit) => gap(hit.point, point) < 1e-7)).toHaveLength(bodies)
    }
  })
})

describe('the nearest point of a spherical cap', () => {
  it.each([2, 0, -2.9])('is on the ball or on the rim, at level %f', (level) => {
    const [axis, random] = [unit([1, 2, 2]), randomSource(7)]
    const { solid } = sphericalCap(axis, level)
    const rim = Math.sqrt(9 - level ** 2)
    for (const k of times(30)) {
      // Near the centre, and on the axis, whole curves are almost equally near.
      const point = scale(
        k % 3 ? directionFrom(random) : axis,
        k % 2 ? 12 * random() - 6 : -(10 ** ((-k / 3) % 10)),
      )
      const [height, aside, radius] = [
        dot(point, axis),
        Math.hypot(...cross(point, axis)),
        Math.hypot(...point),
      ]
      const toDisc = Math.hypot(Math.max(aside - rim, 0), height - level)
      const toBall = (3 * height) / radius >= level ? Math.abs(radius - 3) : Infinity
      expect(core.closestPoint({ point }, solid).distance).toBeCloseTo(Math.min(toDisc, toBall), 9)
    }
  })
})

describe.each(METHODS)('tangencies and overlaps by %s', (method) => {
  const { solid } = slantedCylinder(0.8, 0.4)
  const spans = (curve, shape) => {
    const { points, overlaps } = core.intersections({ method }, curve, shape)
    expect(points).toEqual([])
    return overlaps.flatMap(({ b }) => b.flatMap(({ point }) => point))
  }

  it.each([0, 1, PI / 2, PI])('clip a ruling at the angle %f to its face', (angle) => {
    const [x, y] = [2 * Math.cos(angle), 2 * Math.sin(angle)]
    expectNear(spans(curveOf([x, y, -1], [x, y, 9]), solid), [x, y, 0, x, y, 5 + 0.8 * x], 1e-9)
    const [hit, ...rest] = core.raycast({ origin: [x, y, 20], direction: [0, 0, -1], method }, solid)
    expect([hit.kind, rest]).toEqual(['overlap', []])
    expectNear([hit.distance, hit.until.distance], [15 - 0.8 * x, 20], 1e-9)
  })

  it('clip a circle to the part of it that is on the face', () => {
    const circle = core.transform(
      [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5.8, 1],
      core.bezierArc({ radius: 2, startAngle: -3, endAngle: 3 }),
    )
    expectNear(spans(circle, solid), [1, -Math.sqrt(3), 5.8, 1, Math.sqrt(3), 5.8], 1e-9)
  })

  it('leave out the hole of a plane face', () => {
    const ring = TRIMMED_SOLIDS['flattened ring']().solid
    const xs = [-7, 7].flatMap((middle) => [middle - Math.sqrt(3), middle + Math.sqrt(3)])
    expectNear(
      spans(curveOf([-12, 0, 1], [12, 0, 1]), ring),
      xs.flatMap((x) => [x, 0, 1]),
      1e-9,
    )
  })

  it.each([1e-7, 1e-6, 1e-3])('keep a chord of a plane face that is only %f deep', (depth) => {
    const elbow = core.toSolid({}, core.bezierTorus({ innerRadius: 2, outerRadius: 7, outerRotation: 4 }))
    const [x, half] = [9 - depth, Math.sqrt(depth * (4 - depth))]
    expectNear(spans(curveOf([x, 0, -3], [x, 0, 4]), elbow), [x, 0, -half, x, 0, half], 1e-9)
  })

  it('touch a face, but not what is trimmed away', () => {
    const kinds = (z) =>
      core
        .intersections({ method }, solid, curveOf([-2, -3, z], [-2, 4, z]))
        .points.map(({ kind, a }) => [kind, a.face])
    expect(kinds(3)).toEqual([['tangent', 0]])
    expect(kinds(3.4)).toHaveLength(1)
    expect(kinds(3.4 + 1e-6)).toEqual([])
  })

  it('keep apart two corners that a line touches in the plane of their face', () => {
    const notched = core.bezierPath({
      segments: [
        [0, 0],
        [4, 0],
        [3, 3],
        [2, 1],
        [1, 3],
      ].map((point, k, all) => curveOf(all.at(k - 1), point)),
      closed: true,
    })
    const prism = core.toSolid({}, core.extrudeSurface({}, notched))
    const { points, overlaps } = core.intersections({ method }, curveOf([-1, 3], [5, 3]), prism)
    expect(overlaps).toEqual([])
    expectNear(
      points.flatMap(({ point }) => point),
      [1, 3, 0, 3, 3, 0],
    )
  })
})

describe('an edge that is off its faces', () => {
  const axis = unit([1, 2, 2])
  const { solid: cap } = sphericalCap(axis, 1, 1e-4)
  // Here the carrier ends at the edge, and leaves a slit below the lid.
  const { solid: can } = slantedCylinder(0)
  const slit = {
    ...can,
    edges: can.edges.map((edge) => ({ ...edge, tolerance: 1e-4 })),
    faces: can.faces.with(0, { ...can.faces[0], carrier: { ...can.faces[0].carrier, height: 5 - 9e-5 } }),
  }

  it.each([
    ['a cap', cap, scale(axis, 2)],
    ['a can with a slit', core.transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], slit), [0, 0, 4]],
  ])('lets no ray out of %s, and is hit once', (_, solid, origin) => {
    const [random, picker] = [randomSource(8), core.createPicker(solid)]
    for (const k of times(60)) {
      const onEdge = core.valueAt(k % 5 ? random() : 0, solid.edges.at(-1).path.segments[k % 4])
      const target = addScaled(onEdge, directionFrom(random), (k % 3 ? 2e-4 : 1e-3) * random())
      const ray = { origin, direction: subtract(target, origin) }
      const hits = core.raycast({ ...ray, method: k % 10 ? 'auto' : 'mrep' }, solid)
      expect(hits).toHaveLength(1)
      expect(gap(hits[0].point, target)).toBeLessThan(4e-3)
      expect(picker.pick(ray).distance).toBeCloseTo(hits[0].distance, 9)
      expect(core.invert({ point: onEdge }, solid)).toHaveLength(1)
    }
  })

  it('is still one overlap', () => {
    const { points, overlaps } = core.intersections({}, cap.edges[0].path, cap)
    expect([points.length, overlaps.length]).toEqual([0, 1])
  })
})

describe('other solids', () => {
  it('have nothing to find if they are empty', () => {
    const [empty, ray] = [solidOf([], []), { origin: O, direction: X }]
    expect(core.containsPoint({ point: O }, empty)).toBe(false)
    expect(core.closestPoint({ point: O }, empty)).toBeNull()
    expect(core.invert({ point: O }, empty)).toEqual([])
    expect(core.raycast(ray, empty)).toEqual([])
    expect(core.intersections({}, core.bezierCircle(), empty)).toEqual({ points: [], overlaps: [] })
    expect(core.createPicker(empty).pick(ray)).toBeNull()
  })

  it('have no inside if they are open sheets, but a rim', () => {
    const sheet = solidOfSurface(
      'shape',
      core.bezierSurface({ patches: core.bezierCylinder({ radius: 2, height: 2 }).patches }),
    )
    expect(() => core.containsPoint({ point: O }, sheet)).toThrow(/not closed/)
    expect(core.raycast(rayThrough(O, X), sheet).map(({ distance }) => Math.round(distance))).toEqual([
      28, 32,
    ])
    expect(core.closestPoint({ point: [3, 4, 5] }, sheet).distance).toBeCloseTo(5, 12)
  })

  it('have two branches where one face passes a point twice', () => {
    const rod = core.toSolid(
      {},
      core.extrudeSurface({ height: 10 }, core.bezierEllipse({ radius: [5, 0.1] })),
    )
    expect(core.invert({ point: [1, 0, 5], tolerance: 0.2 }, rod)).toHaveLength(2)
    expect(core.invert({ point: [4.95, 0, 5], tolerance: 0.2 }, rod)).toHaveLength(1)
    expect(core.invert({ point: [1, 0, 9.9], tolerance: 0.2 }, rod)).toHaveLength(1)
    expect(core.raycast({ ...rayThrough([1, 0, 5], Y), tolerance: 0.15 }, rod)).toHaveLength(2)
  })

  it('carry what is placed at a pick, along the outward normal', () => {
    const hit = core
      .createPicker(TRIMMED_SOLIDS['bead along the seam']().solid)
      .pick({ origin: O, direction: Y })
    expectNear(core.placeAt(hit, curveOf(O, Z)).controlPoints.flat(), [0, 3, 0, 0, 2, 0])
  })

  it('are hit far from the origin, where a face is a small part of its patch', () => {
    const [axis, shift] = [unit([3, 1, 2]), [1e5, -2e5, 3e5]]
    const moved = core.transform(
      [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...shift, 1],
      sphericalCap(axis, 2.999).solid,
    )
    const ray = rayThrough(addScaled(shift, perpendicularTo(axis), 0.05), axis)
    expectNear(
      core.raycast(ray, moved).map(({ distance }) => distance),
      [32.999, 30 + Math.sqrt(9 - 0.05 ** 2)],
      1e-8,
    )
    expect(core.raycast(rayThrough(addScaled(shift, perpendicularTo(axis), 0.08), axis), moved)).toEqual([])
  })

  it('are not inverted by the methods of curves', () => {
    const { solid } = wedge(Z, 0, 1)
    expect(() => core.invert({ point: O, method: 'bezout' }, solid)).toThrow(/shape is a solid/)
  })
})
