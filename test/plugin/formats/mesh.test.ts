import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { checkOutputFormat } from '../../../plugin/formats/table'
import { convertSource } from '../../../plugin/host/design/source'
import { bezierCircle, bezierCylinder, bezierSphere, writeDrawing } from '../../../plugin/index'
import { showBound } from '../../../plugin/wording'
import { countBadEdges, enclosedVolume, readStl, readThreeMf, trianglesIn } from '../../support/meshFiles'

const { booleans, measurements, primitives, transforms } = modeling
const ball = bezierSphere({ radius: 10 })

describe.each(['stl', '3mf'])('%s', (format) => {
  const ofParts = (...parts) =>
    convertSource({ units: 'mm', parts, warnings: [] }, { format: checkOutputFormat(format) }, { warn() {} })

  it('holds a closed sphere within the tolerance', () => {
    const triangles = trianglesIn(format, writeDrawing({ format, tolerance: 0.05 }, ball))
    expect(countBadEdges(triangles)).toBe(0)
    const middles = triangles.map(([a, b, c]) => a.map((x, k) => (x + b[k] + c[k]) / 3))
    const errors = [...triangles.flat(), ...middles].map((point) => Math.abs(Math.hypot(...point) - 10))
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.05)
    expect(Math.abs(Math.cbrt((3 * enclosedVolume(triangles)) / (4 * Math.PI)) - 10)).toBeLessThan(0.05)
  })

  it("closes the T-junctions of JSCAD's booleans, and follows a mirror", () => {
    const drill = transforms.rotate([0.3, 0.5, 0], primitives.cylinder({ radius: 2, height: 30 }))
    const part = transforms.mirrorX(
      transforms.translateX(20, booleans.subtract(primitives.cube({ size: 10 }), drill)),
    )
    const triangles = trianglesIn(format, ofParts(part).bytes)
    expect(countBadEdges(triangles)).toBe(0)
    expect(enclosedVolume(triangles)).toBeCloseTo(measurements.measureVolume(part), 2)
    expect(Math.max(...triangles.flat().map(([x]) => x))).toBeCloseTo(-15, 5)
  })

  it('skips what has no volume, and refuses if that is all', () => {
    const flat = [bezierCircle({}), bezierCylinder({ caps: false })]
    const messages = []
    writeDrawing({ format, tolerance: 1, onWarning: ({ message }) => messages.push(message) }, [ball, flat])
    expect(messages).toEqual([expect.stringMatching(/1 bezierRegion, 1 open/)])
    expect(() => writeDrawing({ format }, flat)).toThrow(/only solids.*open/)
    const cube = primitives.cube()
    expect(() => ofParts({ ...cube, polygons: cube.polygons.slice(1) })).toThrow(/geom3 that is open at/)
    expect(() => writeDrawing({ format, curves: 'arcs' }, ball)).toThrow(/only triangles/)
  })

  it('is in millimetres', () => {
    const points = trianglesIn(format, writeDrawing({ format, tolerance: 1, units: 'in' }, ball)).flat()
    expect(Math.hypot(...points[0])).toBeCloseTo(254, 3)
  })
})

it('keeps names, colours and shared vertices in 3MF', () => {
  const layer = '<a & "b">\n'
  const entities = [{ layer, color: [1, 0, 0, 1], shape: ball }]
  const { unit, objects } = readThreeMf(writeDrawing({ format: '3mf', tolerance: 1 }, { entities }))
  const [{ name, colors, indices }] = objects
  expect([unit, name, colors[0], countBadEdges(indices)]).toEqual(['millimeter', layer, '#FF0000FF', 0])
})

it('refuses an STL that single precision cannot hold', () => {
  const far = bezierSphere({ radius: 1, center: [1e6, 0, 0] })
  expect(() => writeDrawing({ format: 'stl' }, far)).toThrow(/single precision/)
  expect(readStl(writeDrawing({ format: 'stl', tolerance: 0.3 }, far)).length).toBeGreaterThan(4)
})

it('shows a bound in inches with few digits, rounded up', () => {
  expect(showBound(0.000393612345678, 0.01 / 25.4)).toBe('0.0003937')
})
