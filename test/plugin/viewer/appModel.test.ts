// The picking script, as far as it needs no page.
import modeling from '@jscad/modeling'
import { expect, it } from 'vitest'
import { bezierSphere } from '../../../core/index'
import { signatureOf } from '../../../plugin/host/design/offer'
import { Model } from '../../../plugin/viewer/app/script/model'

const { maths, measurements, primitives, transforms } = modeling

it.each(['cube', 'square', 'arc'])('tells a %s from one that was moved and then measured', (name) => {
  const shown = primitives[name]({})
  expect(signatureOf(structuredClone([shown]))).toBe(signatureOf([shown]))
  for (const moved of [transforms.translateX(1e-3, shown), transforms.rotateZ(Math.PI / 2, shown)]) {
    expect(signatureOf([moved])).not.toBe(signatureOf([shown]))
    measurements.measureBoundingBox(moved)
    expect(signatureOf([moved])).not.toBe(signatureOf([shown]))
  }
})

it("gives the nearer of an exact shape and a JSCAD solid, with the solid's outward normal", () => {
  // From z = 100 down, with ten pixels to the unit and the origin at the pixel [100, 100].
  const picture = {
    bounds: { left: 0, top: 0, width: 200, height: 200 },
    camera: {
      view: maths.mat4.fromTranslation([], [0, 0, -100]),
      projection: [0.1, 0, 0, 0, 0, 0.1, 0, 0, 0, 0, -0.001, 0, 0, 0, -1, 1],
    },
  }
  const solids = [transforms.mirrorX(primitives.cuboid({ center: [-4, 0, 6], size: [4, 4, 2] }))]
  const model = new Model({ shapes: [bezierSphere({ radius: 5 })], solids, picks: [] })
  const near = (vector) => vector.map((value) => expect.closeTo(value, 9))
  const probeAt = (x) => model.pick(picture, [100 + 10 * x, 100], 8)?.probe
  expect(probeAt(3)).toMatchObject({ type: 'geom3', point: near([3, 0, 7]), normal: near([0, 0, 1]) })
  expect(probeAt(-3)).toMatchObject({ type: 'bezierSurface', point: near([-3, 0, 4]) })
  expect(probeAt(9)).toBeUndefined()
  expect(new Model({ shapes: [], solids: [], picks: [] }).pick(picture, [100, 100], 8)).toBeNull()
  const ofSolids = new Model({ shapes: [], solids, picks: [] })
  expect(ofSolids.pick(picture, [130, 100], 8).probe.type).toBe('geom3')
  expect(ofSolids.pick(picture, [190, 100], 8)).toBeNull()
})
