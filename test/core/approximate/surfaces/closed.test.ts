import { describe, expect, it } from 'vitest'
import * as core from '../../../../core/index'
import { angleBetween } from '../../../../core/numeric/vectors'
import { patchesOf } from '../../../../core/shapes/carriers'
import { crossingsOf } from '../../../../core/queries/outlines/crossings'
import { solidOfSurface } from '../../../../core/solids/fromSurface/toSolid'
import { topologyOf } from '../../../../core/topology/topology'
import { gapOf } from '../../../../core/trimmed/domain'
import { toGeom3 } from '../../../../plugin/index'
import { BUILT_SOLIDS } from '../../../support/builtSolids'
import {
  checkedFit,
  expectPolynomial,
  expectSameBody,
  facesIn,
  sampledDistance,
} from '../../../support/fittedSurfaces'
import { plainPoint, randomSource, times } from '../../../support/random'
import { expectSolid, regionOf } from '../../../support/solids'
import { grid } from '../../../support/surfaces'
import { sphericalCap, TRIMMED_SOLIDS } from '../../../support/trimmedSolids'

const STRETCHED_AND_MIRRORED = [-1.5, 0.2, 0.1, 0, 0.3, 0.7, 0, 0, 0, 0.4, 1.2, 0, 100, -50, 20, 1]

const surfaceOf = (patches, caps) => core.bezierSurface({ patches, caps })

/** Each edge is within its tolerance of the carriers of its faces. */
function expectEdgesOnFaces(solid, random) {
  for (const { carrier, loops } of solid.faces) {
    const surface = carrier.patches && surfaceOf(carrier.patches.flat())
    const distanceOf = (point) =>
      surface
        ? core.closestPoint({ point }, surface).distance
        : Math.abs(point.reduce((sum, x, k) => sum + (x - carrier.origin[k]) * carrier.axis[k], 0))
    for (const { path, tolerance } of loops.flat().map(({ edge }) => solid.edges[edge])) {
      const points = path.segments.filter((_, k) => k < 6).map((segment) => plainPoint(segment, random()))
      expect(Math.max(...points.map(distanceOf))).toBeLessThanOrEqual(tolerance + gapOf(solid))
    }
  }
}

const withoutCarrier = (face) => ({ ...face, carrier: null })

function checkedSolidFit(options, solid, random) {
  const fit = core.toPolynomial(options, solid)
  expectPolynomial(fit.shape, options.degree ?? 3)
  expect(fit.errorBound).toBeLessThanOrEqual(options.tolerance)
  expect(fit.shape.faces.map(withoutCarrier)).toEqual(solid.faces.map(withoutCarrier))
  expectEdgesOnFaces(fit.shape, random)
  expectSameBody(fit, solid)
  return fit
}

describe('the fit of a closed surface, and of its solid', () => {
  it.each(Object.keys(BUILT_SOLIDS))('stays closed for: %s', (name) => {
    const random = randomSource(1)
    const built = BUILT_SOLIDS[name].make()
    const cases = [
      [built, { tolerance: 1e-3 }],
      [
        core.transform(STRETCHED_AND_MIRRORED, built),
        { tolerance: 0.05, degree: [2, 1, 4][name.length % 3] },
      ],
    ]
    for (const [surface, options] of cases) {
      const fit = checkedFit(options, surface, random, 4)
      expectSameBody(fit, surface)
      const solid = core.toSolid({}, surface)
      const { edges } = checkedSolidFit(options, solid, random).shape
      edges.forEach(({ tolerance }, k) => expect(tolerance).toBeLessThanOrEqual(2 * solid.edges[k].tolerance))
    }
  })

  it.each(['torus', 'sphere', 'vase', 'plate', 'hole that touches the rim'])(
    'gives the same faces, and a mesh: %s',
    (name) => {
      const surface = BUILT_SOLIDS[name].make()
      const { shape } = core.toPolynomial({ tolerance: 1e-3 }, surface)
      const solid = solidOfSurface('shape', shape, { onlyPlanes: true })
      expect(solid.faces.length).toBeLessThanOrEqual(core.toSolid({}, surface).faces.length)
      expectSolid(toGeom3({ tolerance: 0.05 }, shape), core.volume(surface), 0.05 * core.area(surface))
    },
  )

  it.each([2, 3, 5])('keeps smooth joints smooth at degree %i', (degree) => {
    const random = randomSource(degree)
    const surface = core.nurbsSurface({
      controlPoints: grid(4, 4, (i, j) => [i, j, random()]),
      weights: grid(4, 4, () => random(0.5, 2)),
    })
    const solid = solidOfSurface('shape', core.toPolynomial({ degree, tolerance: 2e-3 }, surface).shape)
    expect(solid.faces.length).toBe(1)
    const patches = patchesOf(solid.faces[0].carrier)
    const angles = patches
      .slice(1)
      .flatMap((column, i) =>
        column.map((patch, j) =>
          angleBetween(
            core.normalAt({ u: 0, v: 0.3 }, patch),
            core.normalAt({ u: 1, v: 0.3 }, patches[i][j]),
          ),
        ),
      )
    expect(Math.max(...angles)).toBeLessThan(1e-11)
  })

  it('keeps colours', () => {
    const [red, blue] = [
      [1, 0, 0, 1],
      [0, 0, 1, 1],
    ]
    const { patches, caps } = core.bezierCylinder()
    const paint = (parts) => parts.map((part) => ({ ...part, color: blue }))
    const surface = core.bezierSurface({ patches: paint(patches), caps: paint(caps), color: red })
    for (const { shape } of [surface, core.toSolid({}, surface)].map((each) => core.toPolynomial({}, each))) {
      expect(shape.color).toEqual(red)
      for (const { color } of shape.faces ?? [...shape.patches, ...shape.caps]) expect(color).toEqual(blue)
    }
  })
})

/** The same patch at another speed along u and v. */
const hurried = ({ controlPoints, weights }, a, b) =>
  core.bezierPatch({
    controlPoints,
    weights: weights.map((row, i) => row.map((w, j) => w * a ** i * b ** j)),
  })

const REWRITES = {
  'T-junctions': (patch, random) => core.split({ u: random(0.1, 0.9), v: random(0.1, 0.9) }, patch),
  'other speeds': (patch, random) => hurried(patch, random(0.3, 3), random(0.3, 3)),
  'other degrees': (patch) => core.elevateDegree({ degree: [4, 3] }, patch),
  'other speeds and degrees': (patch, random) =>
    core.elevateDegree({ degree: [3, 4] }, hurried(patch, random(0.5, 2), 1.5)),
  'T-junctions at other speeds': (patch, random) =>
    core.split({ u: 0.5, v: random(0.1, 0.9) }, hurried(patch, 2, 0.7)),
  'other sides': (patch) => core.reverse(patch),
}

/** Four rational triangles that bulge from a tetrahedron, and share their sides. The first `flat` are polynomial. */
function bulgingTetrahedron(random, flat) {
  const corners = [
    [1, 1, 1],
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ]
  const triples = [
    [0, 1, 2],
    [0, 3, 1],
    [2, 3, 0],
    [1, 3, 2],
  ]
  const isPlain = (a, b) =>
    a === b || triples.slice(0, flat).some((own) => own.includes(a) && own.includes(b))
  const pulls = grid(3, 3, (a, b) => (isPlain(a, b) ? 1 : random(0.5, 2)))
  const point = (a, b) => corners[a].map((x, k) => (x + corners[b][k]) * (a === b ? 0.5 : 0.9))
  const weight = (a, b) => pulls[Math.min(a, b)][Math.max(a, b)]
  const rows = (entry, [a, b, c]) => [
    [entry(a, a), entry(a, b), entry(b, b)],
    [entry(a, c), entry(b, c)],
    [entry(c, c)],
  ]
  return surfaceOf(
    triples.map((own) =>
      core.bezierTriangle({ controlPoints: rows(point, own), weights: rows(weight, own) }),
    ),
  )
}

describe('neighbours that are written differently', () => {
  it.each(Object.keys(REWRITES))('stay joined across %s', (name) => {
    const random = randomSource(name.length)
    for (const k of times(2).map((each) => each + name.length)) {
      const { patches, caps } = BUILT_SOLIDS[['sphere', 'cylinder', 'elbow', 'part of a cone'][k % 4]].make()
      const surface = surfaceOf(
        patches.flatMap((patch, at) => (at % 3 === 0 ? REWRITES[name](patch, random) : patch)),
        caps,
      )
      const options = [
        { tolerance: 1e-3 },
        { tolerance: 0.01, degree: 2 },
        { tolerance: 0.2, degree: 1 },
        { tolerance: 0.01, method: 'leastSquares', elevation: 20 },
      ][(k + (k >> 2)) % 4]
      expectSameBody(checkedFit(options, surface, random, 10), surface)
      const { edges } = checkedSolidFit(options, core.toSolid({}, surface), random).shape
      expect(Math.max(0, ...edges.map(({ tolerance }) => tolerance))).toBe(0)
    }
  })

  it.each([0, 1, 2])('stay joined among triangles, of which %i are polynomial', (flat) => {
    const random = randomSource(flat + 1)
    for (const k of times(2)) {
      const surface = bulgingTetrahedron(random, flat)
      const options = { tolerance: 5e-3, degree: 3 - (k % 2) }
      const fit = checkedFit(options, surface, random, 10)
      expect(fit.shape.patches.slice(0, flat)).toEqual(surface.patches.slice(0, flat))
      expectSameBody(fit, surface)
      checkedSolidFit(options, core.toSolid({}, surface), random)
    }
  })

  it('stay joined round a Möbius band', () => {
    const ends = [0, 1, 2].map((k) => {
      const [turn, twist] = [(2 * Math.PI * k) / 3, (Math.PI * k) / 3]
      const at = ([out, up]) => {
        const radius = 5 + out * Math.cos(twist) - up * Math.sin(twist)
        return [
          radius * Math.cos(turn),
          radius * Math.sin(turn),
          out * Math.sin(twist) + up * Math.cos(twist),
        ]
      }
      return [
        [-1, 0],
        [0.3, 1],
        [1, 0],
      ].map(at)
    })
    const band = surfaceOf(
      ends.map((end, k) =>
        core.bezierPatch({
          controlPoints: [end, ends[k + 1] ?? ends[0].toReversed()],
          weights: [
            [1, 3, 1],
            [1, 3, 1],
          ],
        }),
      ),
    )
    const { shape } = checkedFit({ tolerance: 1e-3 }, band, randomSource(1))
    const rimOf = (surface) =>
      topologyOf(surface).edges.reduce(
        (sum, { curve, coedges }) => sum + (coedges.length === 1 ? core.length(curve) : 0),
        0,
      )
    expect(rimOf(shape)).toBeCloseTo(rimOf(band), 6)
  })
})

describe('the outlines of a cap', () => {
  it.each([
    [1, 0, 0.05],
    [1, 1e-3, 0.05],
    [2, 0, 0.05],
    [3, 0, 0.01],
    [3, 1e-5, 0.01],
  ])('do not cross at degree %i, where they are %d apart', (degree, apart, tolerance) => {
    for (const [angle, radius, side] of [
      [0.4, 1, -1],
      [1.1, 2.5, -1],
      [2, 2, 1],
    ]) {
      const center = [Math.cos(angle), Math.sin(angle)].map((x) => x * (3 + side * (radius + apart)))
      const region = regionOf(core.bezierCircle({ radius: 3 }), core.bezierCircle({ center, radius }))
      const surface = core.extrudeSurface({}, region)
      const fit = core.toPolynomial({ degree, tolerance }, surface)
      for (const cap of fit.shape.caps) expect(crossingsOf(cap)).toEqual([])
      expectSameBody(fit, surface)
    }
  })
})

describe('the fit of a trimmed solid', () => {
  it.each(Object.keys(TRIMMED_SOLIDS))('has true tolerances for: %s', (name) => {
    const random = randomSource(2)
    const { solid } = TRIMMED_SOLIDS[name]()
    for (const options of [{ tolerance: 1e-3 }, { tolerance: 0.1, degree: [2, 5][name.length % 2] }]) {
      const { shape, errorBound } = checkedSolidFit(options, solid, random)
      const carriers = surfaceOf(
        solid.faces.flatMap(({ carrier }) => (carrier.kind === 'plane' ? [] : patchesOf(carrier).flat())),
      )
      expect(sampledDistance(facesIn(shape), carriers, random, 10)).toBeLessThanOrEqual(errorBound)
      shape.edges.forEach(({ path, tolerance }, k) => {
        expect(tolerance).toBeLessThanOrEqual(options.tolerance / 2)
        const point = plainPoint(path.segments[0], random())
        expect(core.closestPoint({ point }, solid.edges[k].path).distance).toBeLessThanOrEqual(errorBound)
      })
    }
  })

  it.each([1e-6, 1e-2])('keeps a tolerance true that was %d before', (gap) => {
    for (const direction of [
      [0, 0, 1],
      [1, 2, 3],
    ]) {
      const { solid } = sphericalCap(direction, 1, gap)
      const { shape, errorBound } = core.toPolynomial({ tolerance: 1e-3 }, solid)
      expect(errorBound).toBeLessThanOrEqual(1e-3)
      expectEdgesOnFaces(shape, randomSource(3))
      expectSameBody({ shape, errorBound: errorBound + gap }, solid)
    }
  })
})
