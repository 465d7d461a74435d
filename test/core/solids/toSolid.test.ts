import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { solidOfSurface } from '../../../core/solids/fromSurface/toSolid'
import { BUILT_SOLIDS, kindsOf } from '../../support/builtSolids'
import { randomSource, shuffled } from '../../support/random'

const { mat4 } = modeling.maths
const placed = (offset) =>
  mat4.multiply(
    mat4.create(),
    mat4.fromTranslation(mat4.create(), offset),
    mat4.fromRotation(mat4.create(), 0.7, [1, 2, 3]),
  )
const scaling = (...factors) => mat4.fromScaling(mat4.create(), factors)
const copyOf = (solid) => JSON.parse(JSON.stringify(solid))
const expectShare = (actual, expected, share = 1e-8) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share)

describe.each(Object.entries(BUILT_SOLIDS))('the solid of a %s', (_, { make, kinds, edges, volume }) => {
  const surface = make()
  const expected = volume ?? core.volume(surface)

  it.each([
    ['as built', (shape) => shape],
    ['turned, far from the origin', (shape) => core.transform(placed([1e6, -2e6, 3e5]), shape)],
    ['mirrored', (shape) => core.transform(scaling(1, -1, 1), shape)],
    ['inside out', core.reverse],
    ['in a higher degree', (shape) => core.elevateDegree({}, shape)],
  ])('has few faces and edges, and its volume, %s', (_, change) => {
    const solid = core.toSolid({}, change(surface))
    expect([kindsOf(solid), solid.edges.length]).toEqual([kinds, edges])
    expectShare(core.volume(copyOf(solid)), expected)
  })

  it('keeps its volume and area when stretched first', () => {
    const stretched = core.transform(scaling(2, 1, 0.7), surface)
    const solid = copyOf(core.toSolid({}, stretched))
    expectShare(core.volume(solid), 1.4 * expected)
    expectShare(core.area(solid), core.area(stretched))
  })
})

it('gives radii and axes as they were written', () => {
  const [{ carrier }] = core.toSolid(
    {},
    core.bezierTorus({ center: [1, 2, 3], innerRadius: 0.3, outerRadius: 7.1 }),
  ).faces
  expect(carrier).toMatchObject({
    origin: [1, 2, 3],
    axis: [0, 0, 1],
    majorRadius: 7.1,
    minorRadius: 0.3,
    sweep: 2 * Math.PI,
  })
})

it('merges patches that are split unevenly, shuffled and turned over', () => {
  const random = randomSource(3)
  for (const name of ['sphere', 'torus', 'washer', 'plate', 'part of a cone']) {
    const { make, kinds, volume } = BUILT_SOLIDS[name]
    const { patches, caps } = make()
    const parts = patches.flatMap((patch) =>
      random() < 0.5 ? core.split([0.2 + 0.6 * random(), 0.4], patch) : [patch],
    )
    const loose = shuffled(parts, random).map((patch) => (random() < 0.5 ? core.reverse(patch) : patch))
    const solid = core.toSolid({}, core.bezierSurface({ patches: loose, caps }))
    expect(kindsOf(solid)).toEqual(kinds)
    expectShare(core.volume(copyOf(solid)), volume)
  }
})

it('sews across gaps up to the tolerance, and remembers them in the edges', () => {
  const random = randomSource(8)
  const { patches, caps } = core.bezierCylinder({ radius: 5, height: 4 })
  const moved = (part) =>
    core.transform(
      mat4.fromTranslation(
        mat4.create(),
        [0, 0, 0].map(() => 1e-4 * random()),
      ),
      part,
    )
  const loose = core.bezierSurface({ patches: patches.map(moved), caps: caps.map(moved) })
  expect(() => core.toSolid({}, loose)).toThrow(/not closed: .* at \(.*tolerance/)
  const solid = core.toSolid({ tolerance: 1e-3 }, loose)
  expectShare(core.volume(copyOf(solid)), 100 * Math.PI, 1e-4)
  for (const { tolerance } of solid.edges) expect(tolerance > 1e-6 && tolerance < 1e-3).toBe(true)
})

it('keeps faces of different colours apart', () => {
  const { patches, caps } = core.bezierCylinder()
  const red = patches.map((patch, k) => (k < 2 ? { ...patch, color: [1, 0, 0, 1] } : patch))
  const { faces, color } = core.toSolid({}, core.bezierSurface({ patches: red, caps, color: [0, 0, 1] }))
  expect([color, ...faces.map((face) => face.color)]).toEqual([
    [0, 0, 1, 1],
    [1, 0, 0, 1],
    undefined,
    undefined,
    undefined,
  ])
})

it('says where a surface encloses nothing', () => {
  const patch = core.bezierSphere().patches[0]
  const twice = core.bezierSurface({ patches: [patch, core.reverse(patch)] })
  expect(() => core.toSolid({}, twice)).toThrow(/encloses nothing at \(/)
  expect(() => core.toSolid({}, core.bezierCylinder({ caps: false }))).toThrow(/not closed: .* at \(/)
})

describe('sheets', () => {
  it('keep their side beside bodies that are turned outward', () => {
    const tube = core.reverse(core.bezierCylinder({ caps: false }))
    const ball = core.reverse(core.bezierSphere({ center: [5, 0, 0] }))
    const { faces } = solidOfSurface('shape', core.bezierSurface({ patches: [tube, ball] }))
    expect(faces.map(({ carrier, isReversed }) => [carrier.kind, isReversed])).toEqual([
      ['cylinder', true],
      ['sphere', false],
    ])
  })

  it('keep their area where they cover a cylinder twice', () => {
    const arcs = [0, 1, 2, 3, 4, 5].flatMap(
      (k) => core.bezierArc({ startAngle: 1.3 * k, endAngle: 1.3 * (k + 1) }).segments,
    )
    const roll = core.extrudeSurface({}, core.bezierPath({ segments: arcs }))
    expectShare(core.area(solidOfSurface('shape', roll)), 7.8)
  })
})
