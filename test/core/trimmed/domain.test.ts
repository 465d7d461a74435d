import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { boundingSphere } from '../../../core/measure/boundingSphere'
import { cross, dot, unit } from '../../../core/numeric/vectors'
import { solidCentroid } from '../../../core/solids/volume'
import { domainHolds, domainOf } from '../../../core/trimmed/domain'
import { expectNear, randomSource, times } from '../../support/random'
import { bead, cone, slantedCylinder, sphericalCap, TRIMMED_SOLIDS, wedge } from '../../support/trimmedSolids'

const { mat4 } = modeling.maths
const scaling = (...factors) => mat4.fromScaling(mat4.create(), factors)
const turning = mat4.fromRotation(mat4.create(), 0.7, [1, 2, 3])
const far = mat4.multiply(mat4.create(), mat4.fromTranslation(mat4.create(), [1e6, -2e6, 3e5]), turning)
const SHEAR = [1, 0, 0, 0, 0.3, 1, 0, 0, 0.2, -0.4, 1, 0, 0, 0, 0, 1]

const expectShare = (actual, expected, share = 1e-8) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share)
const kindsOf = (solid) => solid.faces.map(({ carrier }) => carrier.kind)
const copyOf = (solid) => JSON.parse(JSON.stringify(solid))

describe.each(Object.entries(TRIMMED_SOLIDS))('%s', (_, make) => {
  it('has its volume and area, also after a trip through JSON', () => {
    const { solid, volume, area } = make()
    expect(copyOf(solid)).toEqual(solid)
    expectShare(core.volume(copyOf(solid)), volume)
    expectShare(core.area(solid), area)
  })

  it.each([
    ['far away', far, 1],
    ['mirrored', scaling(-1, 1, 1), 1],
    ['tiny', scaling(1e-6, 1e-6, 1e-6), 1e-18],
    ['stretched along Z, and mirrored', scaling(1, 1, -3), 3],
    ['sheared', SHEAR, 1],
  ])('keeps it when %s', (_, matrix, factor) => {
    const { solid, volume } = make()
    expectShare(core.volume(copyOf(core.transform(matrix, solid))), factor * volume)
  })

  it('holds just those points of its carriers that have the material behind them and none in front', () => {
    const { solid, holds } = make()
    const random = randomSource(5)
    solid.faces.forEach(({ carrier }, face) => {
      const domain = domainOf(solid, face)
      for (let k = 0; k < 100; k++) {
        const [u, v] = [0, 1].map(() => (carrier.kind === 'plane' ? 20 * random() - 10 : random()))
        const [point, normal] = [core.valueAt, core.normalAt].map((at) => at({ face, u, v }, solid))
        const [front, back] = [1e-9, -1e-9].map((step) =>
          holds(point.map((x, axis) => x + step * normal[axis])),
        )
        const [across, along] = domain.grid?.counts ?? [1, 1]
        // Two faces of the bicylinder lie on each of its carriers.
        const isHeld = solid.faces.some(
          (other, index) =>
            JSON.stringify(other.carrier) === JSON.stringify(carrier) &&
            domainHolds(domainOf(solid, index), across * u, along * v),
        )
        expect(isHeld).toBe(back && !front)
      }
    })
  })
})

describe('caps in any direction', () => {
  it('have their volume, their box and their centroid', () => {
    const random = randomSource(11)
    for (const k of times(40)) {
      const pick = () => (k % 2 ? Math.round(2 * random() - 1) : 2 * random() - 1)
      const axis = unit([pick(), pick(), pick()]) ?? [0, 0, -1]
      const level = k % 4 === 1 ? 3 * axis[2] * 0.999999 : 5.8 * random() - 2.9
      const { solid, volume } = sphericalCap(axis, level)
      expect(Math.abs(core.volume(solid) - volume)).toBeLessThan(1e-6)
      const rim = Math.sqrt(9 - level ** 2)
      const reach = (along) => (3 * along >= level ? 3 : level * along + rim * Math.sqrt(1 - along ** 2))
      const [min, max] = core.boundingBox(solid)
      expectNear([...min, ...max], [...axis.map((x) => -reach(-x)), ...axis.map(reach)], 1e-8)
      if (level > 2.9) continue
      const height = (3 * (3 + level) ** 2) / (4 * (6 + level))
      expectNear(
        solidCentroid(solid),
        axis.map((x) => height * x),
        1e-6,
      )
    }
  })

  it('are measured to within the gap of their edge', () => {
    for (const direction of [
      [0, 1, 0],
      [1, 0.1, 0.2],
      [3, 0, 4],
    ]) {
      const { solid, volume } = sphericalCap(direction, 2.4, 1e-3)
      expectShare(core.volume(solid), volume, 5e-3)
    }
  })
})

it('finds the apex of a cone, and the far side of a trimmed ball', () => {
  expectNear(core.boundingBox(cone().solid).flat(), [-3, -3, 0, 3, 3, 4])
  expect(boundingSphere(bead([1, 2, 3]).solid)[1]).toBeCloseTo(5, 8)
  const [center, radius] = boundingSphere(sphericalCap([1, 1, 1], -2.9).solid)
  expectNear([...center, radius], [0, 0, 0, 3], 1e-8)
})

it('bends away from the normal on a ball, and towards it in a bore', () => {
  const { solid } = bead([0, 0, 1])
  const [ball, bore] = [0, 1].map((face) => core.curvatureAt({ face, u: 0.3, v: 0.5 }, solid))
  expectNear([ball.min, ball.max, bore.min, bore.max], [1 / 5, 1 / 5, -1 / 3, 0])
  const at = { face: 0, u: 0.3, v: 0.4 }
  expect(dot(unit(cross(...core.tangentAt(at, solid))), core.normalAt(at, solid))).toBeCloseTo(1, 12)
})

describe('a transformed face', () => {
  const { solid } = bead([0, 0, 1])

  it.each([
    ['turned', turning, ['sphere', 'cylinder']],
    ['mirrored', scaling(2, -2, 2), ['sphere', 'cylinder']],
    ['stretched along its axis', scaling(1, 1, 2), ['revolve', 'cylinder']],
    ['stretched across it', scaling(2, 1, 1), ['spline', 'extrusion']],
  ])('is of the simplest kind when %s', (_, matrix, kinds) => {
    expect(kindsOf(core.transform(matrix, solid))).toEqual(kinds)
  })

  it('keeps its radius as written through a thousand turns', () => {
    const turned = Array.from({ length: 1000 }).reduce((last) => core.transform(turning, last), solid)
    expect(turned.faces.map(({ carrier }) => carrier.radius)).toEqual([5, 3])
  })

  it('comes back from where its coordinates were coarsely rounded', () => {
    const away = mat4.multiply(
      mat4.create(),
      mat4.fromTranslation(mat4.create(), [1e10, -2e10, 3e9]),
      turning,
    )
    const back = core.transform(mat4.invert(mat4.create(), away), core.transform(away, solid))
    expectShare(core.volume(copyOf(back)), (512 * Math.PI) / 6, 1e-4)
  })

  it('follows a perspective', () => {
    const matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0.1, 0, 0, 0, 1]
    // A cone with its apex at z = 4 / 1.4.
    expectShare(core.volume(core.transform(matrix, cone().solid)), (12 * Math.PI) / 1.4)
  })

  it('is refused if it would be flat', () => {
    expect(() => core.transform(scaling(1, 0, 1), solid)).toThrow(/collapses the solid/)
  })
})

describe('a solid that was written wrongly', () => {
  it.each([
    [
      (solid) => (solid.faces[0].carrier.radius = 2.1),
      /faces\[0\].* does not pass through its edge, edges\[0\], at \(/,
    ],
    [
      (solid) => (solid.faces[2].carrier.origin[2] = 6),
      /faces\[2\].* does not pass through its edge, edges\[1\]/,
    ],
    [(solid) => (solid.faces[0].isReversed = true), /faces\[0\].* bound no part of its carrier/],
    [(solid) => (solid.faces[1].isReversed = false), /faces\[1\].* bound no part of its carrier/],
    [(solid) => (solid.faces[1].loops[0][0].isForward = true), /edges\[0\] is used twice in one direction/],
    [(solid) => solid.faces.pop(), /not closed: no face joins its edge at \(/],
    [(solid) => (solid.vertices[0][0] += 1), /edges\[0\] misses its vertex by a gap of 1/],
    [(solid) => (solid.faces[0].carrier.axis = [0, 0, 2]), /axis must be a unit vector/],
    [(solid) => (solid.faces[0].loops[0][0].edge = 2), /loops\[0\]\[0\]\.edge must be/],
  ])('is refused: %s', (spoil, message) => {
    const solid = copyOf(slantedCylinder(0.5).solid)
    spoil(solid)
    expect(() => core.volume(solid)).toThrow(message)
  })

  it('is refused if a loop is broken, or if it is inside out', () => {
    const broken = copyOf(wedge([0, 0, 1], 0, 1).solid)
    broken.faces[0].loops[0].pop()
    expect(() => core.area(broken)).toThrow(/loops\[0\]\[0\] does not start at the vertex/)
    const solid = copyOf(cone().solid)
    for (const face of solid.faces)
      [face.isReversed, face.loops[0][0].isForward] = [!face.isReversed, !face.loops[0][0].isForward]
    expect(() => core.volume(solid)).toThrow(/inside out/)
  })
})

it('measures the empty solid as nothing', () => {
  const empty = { type: 'bezierSolid', vertices: [], edges: [], faces: [] }
  expect([
    core.volume(empty),
    core.area(empty),
    ...core.boundingBox(core.transform(turning, empty)).flat(),
  ]).toEqual(Array(8).fill(0))
})
