import modeling from '@jscad/modeling'
import { expect, it } from 'vitest'
import * as core from '../../../core/index'
import { kindsOf } from '../../support/builtSolids'
import { randomSource } from '../../support/random'
import { curveOf, pathOf, polylineOf } from '../../support/solids'

const { PI } = Math
const { mat4 } = modeling.maths
const moved = (offset, shape) => core.transform(mat4.fromTranslation(mat4.create(), offset), shape)
const turned = (shape) => core.transform(mat4.fromRotation(mat4.create(), 0.7, [1, 2, 3]), shape)
const scaled = (factors, shape) => core.transform(mat4.fromScaling(mat4.create(), factors), shape)
const expectVolume = (solid, expected, share = 1e-8) =>
  expect(Math.abs(core.volume(JSON.parse(JSON.stringify(solid))) / expected - 1)).toBeLessThan(share)

it('takes a wire that is a million times as long as it is thick', () => {
  expectVolume(core.toSolid({}, core.bezierCylinder({ radius: 0.005, height: 1e4 })), PI / 4)
})

it('gives a side that is all but straight no cylinder whose axis is out of reach', () => {
  for (let bulge = 2e-8; bulge < 1e-5; bulge *= 1.3) {
    const outline = pathOf([curveOf(0, 0, 5, bulge, 10, 0), curveOf(10, 0, 5, 5)], true)
    const solid = core.toSolid({}, turned(core.extrudeSurface({ height: 2 }, outline)))
    expect(kindsOf(solid).cylinder).toBeUndefined()
    expectVolume(turned(turned(solid)), 50 - (20 * bulge) / 3)
  }
})

it.each([0, 1e-4])('keeps faces that are smaller than the tolerance, with gaps of %s', (gap) => {
  const random = randomSource(5)
  const outline = core.bezierRectangle({ size: [10, 10], roundRadius: 0.01 })
  const { patches, caps } = core.extrudeSurface({ height: 5 }, outline)
  const loose = patches.map((patch) => moved([gap * random(), gap * random(), 0], patch))
  const solid = core.toSolid({ tolerance: 0.1 }, core.bezierSurface({ patches: loose, caps }))
  expect(kindsOf(solid)).toEqual({ plane: 6, cylinder: 4 })
  expectVolume(solid, 5 * (100 - (4 - PI) * 1e-4), 1e-9 + gap)
})

it('keeps the edges of a rod on their faces when it is stretched across', () => {
  const rod = core.toSolid({}, core.revolveSurface({}, polylineOf([0, 0, 1, 0, 1 + 2e-7, 1000, 0, 1000])))
  expect(kindsOf(rod)).toEqual({ plane: 2, cylinder: 1 })
  expectVolume(scaled([100, 100, 1], rod), 1e7 * PI, 1e-6)
  expectVolume(scaled([1, 1, 0.01], rod), 10 * PI, 1e-6)
  const exact = scaled([100, 50, 1], core.toSolid({}, core.bezierCylinder({ height: 1000 })))
  expect(exact.edges.map(({ tolerance }) => tolerance)).toEqual([0, 0])
})

it('reads back a small spline face of a large solid, whose patches all but join', () => {
  const { patches } = core.bezierTorus({ innerRadius: 1, outerRadius: 3 })
  const small = patches.map((patch, k) => moved([k === 5 ? 1e-7 : 0, 0, 0], scaled([2, 1, 1], patch)))
  const large = core.bezierSphere({ center: [2000, 0, 0], radius: 10 })
  expectVolume(
    core.toSolid({}, core.bezierSurface({ patches: [...small, large] })),
    12 * PI ** 2 + (4000 * PI) / 3,
    1e-6,
  )
})

it.each([1.7, 2, 2.3])(
  'follows an edge round the sharp end of a slender ellipse, to the angle %s',
  (angle) => {
    // The carrier's patches end elsewhere than the segments of its edges.
    const arcs = [
      core.bezierArc({ radius: 2, startAngle: -angle, endAngle: 0 }),
      core.bezierArc({ radius: 2, endAngle: angle }),
    ]
    const solid = core.toSolid({}, core.extrudeSurface({ height: 2 }, pathOf(arcs, true)))
    expectVolume(scaled([0.03, 30, 0.03], solid), 0.027 * 4 * (2 * angle - Math.sin(2 * angle)))
  },
)
