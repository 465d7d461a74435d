import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { unit } from '../../../core/numeric/vectors'
import { ExactModel } from '../../../plugin/viewer/page/worker/exactModel'
import { scriptOf } from '../../../plugin/viewer/readout/script'
import { BUILT_SOLIDS } from '../../support/builtSolids'
import { TRIMMED_SOLIDS } from '../../support/trimmedSolids'

const { bezierArc, bezierCircle, bezierCurve, bezierCylinder, bezierRectangle, bezierSphere } = core
const curve = (...controlPoints) => bezierCurve({ controlPoints })
const DOWN = [0, 0, -1]
const OBLIQUE = unit([-1, 2, -1.5])

function modelOf(...parts) {
  const model = new ExactModel()
  model.addEntities(
    parts.filter(({ type }) => type).map((shape, k) => ({ layer: `${k}`, color: null, shape })),
  )
  model.addGeometries(parts.filter(({ type }) => !type))
  return model
}

/** Aims a little beside the point. */
function near(model, [x, y, z = 0], direction = DOWN) {
  const origin = [x + 0.11, y - 0.07, z].map((value, k) => value - 500 * direction[k])
  return model.pick({ origin, direction }, 0.5, true)
}

const expectSnap = (model, snap, point, direction?) =>
  expect(near(model, point, direction)).toMatchObject({ snap, point })

describe('snapping', () => {
  it('finds corners, the ends of arcs, centres and quadrants', () => {
    const plate = core.subtract(
      bezierRectangle({ center: [50, 20], size: [100, 40], roundRadius: 5 }),
      bezierCircle({ center: [30.1, 20.3], radius: 7 }),
      bezierRectangle({ center: [70, 20], size: [10, 10] }),
    )
    const model = modelOf(plate)
    expectSnap(model, 'corner', [75, 25])
    expectSnap(model, 'end', [95, 40])
    expectSnap(model, 'centre', [95, 35])
    expectSnap(model, 'centre', [30.1, 20.3])
    expectSnap(model, 'quadrant', [30.1, 27.3])
    expect(core.valueAt(near(model, [75, 25]).at, plate)).toEqual([75, 25])
    expect(near(model, [50, 40]).snap).toBeUndefined()
  })

  it('gives the radius of a circle at its centre, and in space its axis', () => {
    const flat = modelOf(bezierCircle({ radius: 7 }), bezierArc({ center: [40, 0], radius: [9, 4] }))
    expect(near(flat, [0, 0]).circle).toEqual({ radius: 7 })
    expect(near(flat, [40, 0]).circle).toBeUndefined()
    const slab = core.extrudeSurface({ height: 2 }, bezierRectangle({ size: [20, 20] }))
    const drilled = modelOf(core.subtract(slab, bezierCylinder({ radius: 1.5, height: 9 })))
    const { radius, axis } = near(drilled, [0, 0, 2]).circle
    expect([radius, ...axis.map(Math.abs)]).toEqual([expect.closeTo(1.5, 12), 0, 0, 1])
  })

  it('finds the quadrants inside the segments of an arc, and the centre of an ellipse', () => {
    const model = modelOf(
      bezierArc({ radius: 10, startAngle: 0.3, endAngle: 4 }),
      bezierArc({ center: [40, 0], radius: [9, 4] }),
    )
    expectSnap(model, 'quadrant', [0, 10])
    expectSnap(model, 'quadrant', [-10, 0])
    expect(near(model, [10, 0])).toBeNull()
    expectSnap(model, 'centre', [40, 0])
    expectSnap(model, 'quadrant', [40, -4])
  })

  it('finds crossings, also of a curve with itself, but not of curves that pass or are hidden', () => {
    const loop = curve([20, 0], [50, 20], [10, 20], [40, 0])
    const model = modelOf(
      bezierArc({ radius: 5 }),
      curve([3, -9], [3, 9]),
      curve([-3, -9, 1], [-3, 9, 1]),
      loop,
    )
    expectSnap(model, 'crossing', [3, 4])
    expect(near(model, [-3, 4]).snap).toBeUndefined()
    // x = 30 where t (1 − t) = 1/7, and there y = 60 t (1 − t).
    expect(near(model, [30, 60 / 7])).toMatchObject({
      snap: 'crossing',
      point: [30, expect.closeTo(60 / 7, 9)],
    })
    model.hide(new Set(['1']))
    expect(near(model, [3, 4]).snap).toBeUndefined()
  })

  it("passes over a spline's knots", () => {
    // prettier-ignore
    const model = modelOf(core.curveThrough({ points: [[0, 0], [10, 7], [20, 9], [30, 30]] }))
    expect(near(model, [10, 7]).snap).toBeUndefined()
    expectSnap(model, 'end', [30, 30])
  })

  it('finds the visible corners of a solid', () => {
    const model = modelOf(core.extrudeSurface({ height: 10 }, bezierRectangle({ size: [100, 40] })))
    expectSnap(model, 'corner', [50, -20, 0], OBLIQUE)
    expectSnap(model, 'corner', [-50, 20, 10], OBLIQUE)
    expect(near(model, [-50, 20, 0], OBLIQUE).snap).toBeUndefined()
    expectSnap(model, 'corner', [-50, 20, 10])
  })

  it('finds the centres of circular edges and an apex, and nothing on smooth seams', () => {
    const can = modelOf(bezierCylinder({ radius: 5, height: 20 }))
    expectSnap(can, 'centre', [0, 0, 10], OBLIQUE)
    expectSnap(can, 'quadrant', [5, 0, 10], OBLIQUE)
    expect(near(can, [0, 0, -10], OBLIQUE).snap).toBeUndefined()
    expectSnap(modelOf(core.revolveSurface({}, curve([5, 0], [0, 9]))), 'corner', [0, 0, 9], OBLIQUE)
    const ball = modelOf(bezierSphere({ radius: 5 }))
    expect(near(ball, [0, 0, 5], OBLIQUE).snap).toBeUndefined()
    expect(near(ball, [5, 0, 0], OBLIQUE).snap).toBeUndefined()
  })

  it("finds the visible vertices of JSCAD's geometry, and its normals even in a mirror", () => {
    const { primitives, transforms } = modeling
    const square = primitives.square({ center: [30, 0], size: 4 })
    const model = modelOf(transforms.mirrorX(primitives.cube({ size: 10 })), square)
    expectSnap(model, 'vertex', [5, -5, -5], OBLIQUE)
    expect(near(model, [-5, 5, -5], OBLIQUE).snap).toBeUndefined()
    expectSnap(model, 'vertex', [32, 2, 0])
    expect(near(model, [0, 0]).normal.map((value) => value + 0)).toEqual([0, 0, 1])
  })

  it('finds nothing in an empty model', () => expect(near(modelOf(), [0, 0])).toBeNull())
})

it('tells which picks are still on a new model', () => {
  const parts = (radius) => [bezierSphere({ radius }), bezierArc({ center: [20, 0], radius })]
  const old = modelOf(...parts(5))
  const picks = [near(old, [1, 2]), near(old, [20, 0]), near(old, [23, 4]), near(old, [25, 0])]
  const staleIn = (model) => model.renew(picks).map(({ isStale = false }) => isStale)
  expect(staleIn(modelOf(...parts(5).reverse()))).toEqual([false, false, false, false])
  expect(modelOf(...parts(5).reverse()).renew(picks)[0].entity).toBe(1)
  expect(staleIn(modelOf(...parts(5.001)))).toEqual([true, false, true, true])
  expect(staleIn(modelOf())).toEqual([true, true, true, true])
})

describe('on a solid', () => {
  const plate = core.toSolid({}, BUILT_SOLIDS.plate.make())

  it('snaps to corners, apexes, centres and quadrants, but not to seams, poles or smooth edges', () => {
    expectSnap(modelOf(plate), 'centre', [10, 0, 3])
    expectSnap(modelOf(plate), 'quadrant', [10, 3, 3], OBLIQUE)
    expectSnap(modelOf(core.toSolid({}, BUILT_SOLIDS.box.make())), 'corner', [1, -1, 2], OBLIQUE)
    expectSnap(modelOf(TRIMMED_SOLIDS.cone().solid), 'corner', [0, 0, 4], OBLIQUE)
    expect(near(modelOf(core.toSolid({}, bezierSphere({ radius: 5 }))), [0, 0, 5]).snap).toBeUndefined()
    expect(near(modelOf(core.toSolid({}, BUILT_SOLIDS.washer.make())), [7.5, 0, 1]).snap).toBeUndefined()
  })

  it("names the face's surface, and copies a location that gives the point again", () => {
    const probe = near(modelOf(plate), [8.2, 2.4, 1.5], OBLIQUE)
    const { at, carrier, point, normal } = new Function(
      `${scriptOf([probe])}\nreturn { at, carrier, point, normal }`,
    )()
    expect(carrier).toMatchObject({ kind: 'cylinder', radius: expect.closeTo(3, 12) })
    expect(Math.abs(carrier.axis[2])).toBe(1)
    const close = (vector) => vector.map((value) => expect.closeTo(value, 12))
    expect(core.valueAt(at, plate)).toEqual(close(point))
    expect(normal).toEqual(close([(10 - point[0]) / 3, -point[1] / 3, 0]))
  })

  it('is reached from the keyboard, unless it is empty', () => {
    const empty = { type: 'bezierSolid', vertices: [], edges: [], faces: [] }
    expect(modelOf(empty, plate).neighbour(null, 1)).toMatchObject({ entity: 1, carrier: { kind: 'plane' } })
  })
})
