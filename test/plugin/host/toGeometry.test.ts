import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { toGeometry } from '../../../plugin/host/toGeometry'
import { deviation, trianglesOf, volumeOf } from '../../support/meshes'
import { randomSource } from '../../support/random'
import { curveOf, expectSolid } from '../../support/solids'

const { geom2, geom3, path2 } = modeling.geometries

const ball = core.bezierSphere({ radius: 2 })

describe('toGeometry', () => {
  it('gives one thing for one, and a flat array for arrays', () => {
    const cube = modeling.primitives.cube()
    expect(toGeometry({}, cube)).toBe(cube)
    expect(toGeometry({}, [])).toEqual([])
    const [region, path, same, solid] = toGeometry({}, [
      core.bezierCircle({}),
      [[curveOf(0, 0, 1, 1, 2, 0)], cube],
      ball,
    ])
    expect([geom2.isA(region), path2.isA(path), same === cube]).toEqual([true, true, true])
    expectSolid(solid, (32 / 3) * Math.PI, 0.5)
  })

  it('shows an open surface as a sheet within the tolerance', () => {
    const sheet = toGeometry({ tolerance: 0.002 }, ball.patches[0])
    geom3.validate(sheet)
    expect(volumeOf(sheet)).toBeGreaterThan(0)
    expect(deviation(trianglesOf(sheet), ball.patches[0], randomSource(1))).toBeLessThanOrEqual(0.002)
  })

  it('shows a space curve as a thin tube in its colour, also round corners and back on itself', () => {
    const corners = ['000', '900', '990', '999', '990', '000'].map((digits) => [...digits].map(Number))
    const segments = corners.slice(1).map((end, k) => core.bezierCurve({ controlPoints: [corners[k], end] }))
    const color = [0, 0, 1, 1]
    for (const curve of [core.bezierCurve({ controlPoints: corners }), core.bezierPath({ segments })]) {
      const tube = toGeometry({}, { ...curve, color })
      const radius = Math.hypot(9, 9, 9) / 400
      const volume = core.length(curve) * 1.5 * Math.sqrt(3) * radius ** 2
      expectSolid(tube, volume, 0.02 * volume)
      expect(tube.color).toEqual(color)
      for (const [point] of trianglesOf(tube))
        expect(core.closestPoint({ point }, curve).distance).toBeLessThan(1.05 * radius)
    }
  })

  it('shows a curve that leaves z = 0 where it is, and a doubled sheet as a sheet', () => {
    const raised = core.transform(
      modeling.maths.mat4.fromTranslation([], [0, 0, 5]),
      curveOf(0, 0, 1, 1, 2, 0),
    )
    expect(modeling.measurements.measureCenter(toGeometry({}, raised))[2]).toBeCloseTo(5)
    const twice = core.bezierSurface({ patches: [ball.patches[0], core.reverse(ball.patches[0])] })
    expect(volumeOf(toGeometry({ tolerance: 0.1 }, twice))).toBeGreaterThan(0)
  })

  it('names what it cannot show', () => {
    expect(() => toGeometry({}, [ball, [undefined]])).toThrow(/shapes\[1\]\[0\] must be an exact shape/)
    expect(() => toGeometry({ tolerance: 1e-8 }, [ball])).toThrow(/shapes\[0\]: .*triangles/)
    expect(() => toGeometry({ tolerance: -1 }, [])).toThrow(/tolerance/)
    const loop = []
    loop.push(loop)
    expect(() => toGeometry({}, loop)).toThrow(/nesting/)
  })
})
