import { describe, expect, it } from 'vitest'
import { bezierArc, bezierCircle, bezierCurve, bezierPath } from '../../../core'
import { previewOf } from '../../../plugin/viewer/panels/preview'
import { errorProfile } from '../../../plugin/viewer/panels/profile'

function polyline(...points) {
  const segments = points.slice(1).map((end, k) => bezierCurve({ controlPoints: [points[k], end] }))
  return { path: bezierPath({ segments }), pieces: segments.map((_, k) => k) }
}

const modelOf = (shape) => ({ units: 'mm', entities: [{ layer: '0', color: null, shape }], isDesign: false })

const largest = ({ samples }) => Math.max(...samples.map(({ error }) => error))

describe('the error along a curve', () => {
  it('is the closed form for a circle and its inscribed square', () => {
    const [circle] = bezierCircle({ radius: 2 }).paths
    const profile = errorProfile(circle, [polyline([2, 0], [0, 2], [-2, 0], [0, -2], [2, 0])], 1)
    expect(profile.length).toBeCloseTo(4 * Math.PI, 10)
    expect(profile.joints).toEqual([0.25, 0.5, 0.75].map((at) => expect.closeTo(at, 2)))
    for (const { at, error } of profile.samples) {
      const fromMiddle = ((2 * Math.PI * at) % (Math.PI / 2)) - Math.PI / 4
      expect(error).toBeCloseTo(2 * Math.cos(fromMiddle) - Math.SQRT2, 8)
    }
  })

  it("is measured to the curve's own fit, not to one that crosses it", () => {
    const arc = bezierArc({ radius: 2, startAngle: 0, endAngle: Math.PI / 2 })
    const fits = [polyline([0, 0], [2, 2]), polyline([2, 0], [0, 2])]
    expect(largest(errorProfile(arc, fits, 0.6))).toBeCloseTo(2 - Math.SQRT2, 8)
  })

  it.each(['cubic', 'quadratic', 'lines'])('comes close under the proven bound for %s', (curves) => {
    const shape = bezierCircle({ radius: 40 })
    const { fits, errorBound, tolerance } = previewOf(modelOf(shape), {
      format: 'svg',
      curves,
      tolerance: 1e-3,
    })
    const measured = largest(errorProfile(shape.paths[0], fits, tolerance))
    expect(measured).toBeLessThanOrEqual(errorBound)
    expect(measured).toBeGreaterThan(errorBound / 2)
  })

  it('has no joint inside one arc', () => {
    const arc = bezierArc({ radius: 5, endAngle: 5 })
    const { fits, tolerance } = previewOf(modelOf(arc), { format: 'dxf', curves: 'arcs' })
    const profile = errorProfile(arc, fits, tolerance)
    expect(fits[0].path.segments.length).toBeGreaterThan(1)
    expect(profile.joints).toEqual([])
    expect(largest(profile)).toBeLessThan(1e-9)
  })

  it.each([
    ['gcode', [7, 7, 7]],
    ['svg', [0, 30, 5]],
  ])('is the one seen from above where %s lays the curve flat', (format, heights) => {
    const [flat, raised] = [[0, 0, 0], heights].map(([a, b, c]) => {
      const path = bezierPath({ segments: [bezierCurve({ controlPoints: [[0, 0, a], [10, 20, b], [30, 0, c]] })] }) // prettier-ignore
      const { fits, tolerance } = previewOf(modelOf(path), { format, curves: 'arcs' })
      return errorProfile(path, fits, tolerance)
    })
    expect(largest(raised) / largest(flat)).toBeCloseTo(1, 1)
    expect(raised.samples[0].point).toEqual([0, 0, heights[0]])
  })
})
