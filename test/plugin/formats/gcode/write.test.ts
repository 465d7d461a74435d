import { readdirSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { controlBox, segmentsOf } from '../../../../core/shapes/parts'
import { convertDrawing } from '../../../../plugin/formats/convert'
import { checkFormat } from '../../../../plugin/formats/table'
import {
  bezierArc,
  bezierCircle,
  bezierEllipse,
  bezierRectangle,
  readDrawing,
  transform,
  writeDrawing,
} from '../../../../plugin/index'
import { casesDirectory, describeWithCases } from '../../../support/cases'
import { missedPoints, pointOn } from '../../../support/dxfGeometry'
import { distanceToMove, pointOfMove, replay } from '../../../support/gcode'
import { curveOf, randomCurve, randomSource, times } from '../../../support/random'

const drawingOf = (shapes, units = 'mm') => ({
  units,
  entities: shapes.map((shape, k) => ({ layer: String(k), color: null, shape })),
})
const raised = (z, shape) => transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, z, 1], shape)
const gcode = (shapes, options = {}) => writeDrawing({ format: 'gcode', ...options }, shapes)

/** Replays the program, and finds it within the reported bound of the drawing, and the drawing within that of it. */
function expectFaithful(drawing, tolerance, curves = 'arcs', scale = 1) {
  const codes = []
  const settings = {
    format: checkFormat('gcode'),
    curves,
    tolerance,
    job: { toolOn: 'M3 S800' },
    warn: ({ code }) => codes.push(code),
  }
  const { text, errorBound, segments } = convertDrawing(drawing, settings)
  const moves = replay(text).cuts.flat()
  expect(errorBound).toBeLessThanOrEqual(tolerance)
  expect(segments).toBe(moves.length)

  const flat = drawing.entities
    .flatMap(({ shape }) => segmentsOf(shape))
    .map((curve) => ({
      ...curve,
      controlPoints: curve.controlPoints.map(([x, y]) => [scale * x, scale * y]),
    }))
  const thinned = (points) => points.filter((_, k) => k % (5 * Math.floor(points.length / 2000) + 1) === 0)
  const cut = thinned(moves.flatMap((move) => [0, 0.3, 0.5, 0.8].map((t) => pointOfMove(move, t))))
  const drawn = thinned(flat.flatMap((curve) => times(17).map((k) => pointOn(curve, (k % 17) / 16))))
  const bound = scale * errorBound
  expect(missedPoints(flat, cut, bound)).toEqual([])
  expect(drawn.filter((point) => !moves.some((move) => distanceToMove(move, point) <= bound))).toEqual([])
  return { text, moves, codes }
}

describe('G-code', () => {
  it('writes a circle as two half turns', () => {
    expect(gcode(bezierCircle({ center: [10, 5], radius: 2.5 })).split('\n')).toEqual([
      ...['G40', 'G21', 'G90', 'G91.1', 'G17', 'G94', 'F1000', 'G0 X12.5 Y5', 'M3'],
      ...['G3 X7.5 Y5 I-2.5 J0 F1000', 'G3 X12.5 Y5 I2.5 J0', 'M5', 'M2', ''],
    ])
  })

  it.each([
    ['mm', 1, 'G21', []],
    ['in', 1, 'G20', []],
    ['cm', 10, 'G21', ['units-converted']],
    ['ft', 304.8, 'G21', ['units-converted']],
  ])('follows an ellipse in %s', (units, scale, mode, warnings) => {
    for (const curves of ['arcs', 'lines']) {
      const drawing = drawingOf([bezierEllipse({ radius: [3, 1] })], units)
      const { text, moves, codes } = expectFaithful(drawing, 1e-3, curves, scale)
      expect([text.split('\n')[1], codes]).toEqual([mode, warnings])
      expect(moves.every(({ arc }) => (arc !== null) === (curves === 'arcs'))).toBe(true)
    }
  })

  it('follows random curves at any tolerance', () => {
    const random = randomSource(5)
    for (const k of times(12))
      expectFaithful(drawingOf([randomCurve(random, 2 + (k % 4))], k % 3 ? 'mm' : 'in'), 10 ** random(-5, 0))
  })

  it('never makes a full circle of a tiny, short or flat arc, and keeps radii that single precision can hold', () => {
    const random = randomSource(6)
    for (const k of times(400)) {
      const radius = 10 ** random(-5, 7)
      const sweep = Math.min(10 ** random(-6, 2) / radius, random(1, 6))
      const startAngle = random(0, 6)
      const center = [Math.cos, Math.sin].map((wave) => random(-100, 100) - radius * wave(startAngle))
      if (sweep < 1e-9) continue
      const arc = bezierArc({ center, radius, startAngle, endAngle: startAngle + sweep })
      const { moves } = expectFaithful(drawingOf([arc], k % 2 ? 'mm' : 'in'), 10 ** random(-4, -1))
      for (const { arc } of moves) {
        expect(Math.abs(arc?.sweep ?? 0)).toBeLessThan(3.5)
        expect(arc?.radii[0] ?? 0).toBeLessThan(10_001)
      }
    }
  })

  it('refuses a tolerance whose digits fit no line, and warns of one that GRBL cannot keep', () => {
    const circle = bezierCircle({ radius: 100 })
    expect(() => gcode(circle, { tolerance: 1e-11 })).toThrow(/13 decimals, past the limit/)
    expect(expectFaithful(drawingOf([circle]), 1e-7).codes).toEqual(['single-precision'])
  })

  it('refuses what is not level, and says where', () => {
    expect(() => gcode(curveOf([1, 2, 0], [5, 2, 0.001]))).toThrow(
      /from \(1, 2, 0\) on layer "0" is not level \(z runs from 0 to 0.001\)/,
    )
    expect(expectFaithful(drawingOf([curveOf([1, 2, 0], [5, 2, 1e-7])]), 0.01).codes).toEqual([])
  })

  it('cuts level curves at one height, with a warning', () => {
    const shapes = [raised(5, bezierCircle({ radius: 1 })), raised(-2, bezierCircle({ radius: 2 }))]
    const { text, codes } = expectFaithful(drawingOf(shapes), 0.01)
    expect(text).not.toContain('Z')
    expect(codes).toEqual(['heights-ignored', 'layers-merged'])
  })

  it('holds no text of the drawing', () => {
    const shape = bezierRectangle({ size: [4, 2] })
    for (const layer of [')\nG0 X999\n(', 'MSG, hello', 'LOGOPEN,notes', '!~?\x18\x85é%'])
      expect(gcode({ units: 'mm', entities: [{ layer, shape }] })).toBe(gcode(shape))
  })

  it('cannot be read', () => {
    expect(() => readDrawing({ format: 'gcode' }, 'G21')).toThrow(/written, but not read/)
  })
})

describe('the feed and the tool', () => {
  const line = curveOf([0, 0], [1, 0])

  it('lifts a mill before the first rapid, and restores the feed after a plunge', () => {
    const options = { feed: 250.5, toolOn: 'M3 S9000\r\nG1 Z-1 F50 (plunge)\n', toolOff: 'g0z5' }
    expect(gcode(line, options).split('\n').slice(6)).toEqual([
      ...['F250.5', 'g0z5', 'G0 X0 Y0', 'M3 S9000', 'G1 Z-1 F50 (plunge)'],
      ...['G1 X1 Y0 F250.5', 'g0z5', 'M2', ''],
    ])
  })

  function withCommands(toolOn, toolOff) {
    const messages = []
    const text = gcode(line, { toolOn, toolOff, onWarning: ({ message }) => messages.push(message) })
    expect(text).toContain(['G0 X0 Y0', toolOn, 'G1 X1 Y0 F1000', toolOff, 'M2'].filter(Boolean).join('\n'))
    return messages
  }

  it.each([
    ...[
      'M3 S1000 ; laser on, not G91 X5',
      'M4 S255',
      'M106 S255',
      'G4 P0.5',
      'M62 P0',
      'M3 $0 S1',
      'G21 G90 M3 S1',
    ],
    ...[
      'o<pierce> call [1] [2]',
      '#<x>=1',
      'G1 Z[#<depth> * -1] F#2',
      'N10 M3 S1\t(X marks the spot)',
      'G0 Z1\nZ0',
      'G41 D1\nG40',
      'S#1\nM3',
    ],
    ...['G91 G38.2 Z-9 F100\nG92 Z0\nG90', `M3 S1 (${'a'.repeat(80)})`, ''],
  ])('writes %j as it is', (command) => {
    expect(withCommands(command, command)).toEqual([])
  })

  it('lets the tool be parked after a cut', () => {
    expect(withCommands('M3 S1', 'M5\nG0 X0 Y0')).toEqual([])
  })

  it.each([
    ['LASER_ON POWER=1', 'M5', /"LASER_ON POWER=1" is not G-code words/],
    ['M3 S1 (go!)', 'M5', /GRBL acts/],
    ['M3 S1', 'M5 ; Ätzen', /GRBL acts/],
    [`M3 S1.${'0'.repeat(80)}`, 'M5', /79 characters/],
    ['M4 S1', '', /may stay on/],
    ['M3', 'M5', /M3 starts each cut without a power/],
    ['m04 S0 (S800)', 'M5', /M4 starts each cut without a power/],
    ['G#1', 'M5', /computed G word/],
    ['M3 S1', 'M5 G92.1', /has G92.1, which shifts/],
  ])('writes %j and %j with a warning', (toolOn, toolOff, message) => {
    expect(withCommands(toolOn, toolOff)).toEqual([expect.stringMatching(message)])
  })

  it.each([
    [{ feed: 0 }, /feed must be a positive/],
    [{ feed: '100' }, /feed must be a finite number/],
    [{ feed: 1e21 }, /feed must be/],
    [{ toolOn: 3 }, /toolOn must be/],
    [{ toolOn: 'M3 \x18' }, /control character/],
    [{ toolOff: 'm02' }, /ends the program/],
    [{ toolOff: 'M5\n%' }, /ends the program/],
    [{ toolOff: 'G91 G0 Z5 ; G90' }, /follow G91 with G90/],
    [{ toolOff: '#1=5 G18' }, /follow G18 with G17/],
    [{ toolOff: 'Z5' }, /without a G word/],
    [{ toolOff: 'G92 X0 Y0' }, /moves the origin/],
    [{ toolOn: 'G0 X0' }, /leaves the path/],
    [{ toolOn: 'G1 Z[#1 - [2 * 3]] Y#<y>' }, /leaves the path/],
    [{ toolOn: 'G28' }, /leaves the path/],
    [{ toolOn: '$H' }, /leaves the path/],
    [{ toolOn: 'G41 D1' }, /one side of the path: follow G41 with G40/],
    [{ toolOff: 'g42.1d2' }, /follow G42.1 with G40/],
    [{ toolOn: 'G90.1' }, /follow G90.1 with G91.1/],
    [{ toolOn: 'G93' }, /follow G93 with G94/],
    [{ toolOff: 'G55' }, /changes the coordinate system/],
    [{ toolOn: 'G07' }, /makes X a diameter/],
    [{ toolOn: 'G16' }, /polar/],
    [{ toolOn: 'G51 P2' }, /scales/],
    [{ toolOn: 'G68 R30' }, /rotates/],
    [{ toolOff: 'G10 L2 P1 R30' }, /rotates/],
    [{ toolOff: 'G43.1 X1' }, /moves the origin/],
    [{ toolOn: 'G2 I1' }, /leaves the path/],
    [{ toolOn: 'G20' }, /changes the units/],
    [{ toolOn: 'G21', units: 'in' }, /changes the units/],
    [{ curves: 'cubic' }, /one of arcs, lines/],
    [{ format: 'svg', feed: 100 }, /feed is only for G-code/],
  ])('refuses %j', (options, message) => {
    expect(() => gcode(line, options)).toThrow(message)
  })
})

describeWithCases('G-code of real drawings', () => {
  const folder = join(casesDirectory, 'drawings')
  const names = readdirSync(folder).filter((name) => /\.(dxf|svg)$/.test(name))

  it.each(names)('replays %s within tolerance, or refuses it as not level', (name) => {
    const drawing = readDrawing({ format: extname(name).slice(1) }, readFileSync(join(folder, name)))
    const boxes = drawing.entities.map(({ shape }) => controlBox([shape]))
    if (boxes.some(([min, max]) => max[2] - min[2] > 1e-3))
      return expect(() => gcode(drawing)).toThrow(/not level/)
    const size = boxDiagonal(controlBox(drawing.entities.map(({ shape }) => shape)))
    const scale = { cm: 10, m: 1000, ft: 304.8 }[drawing.units] ?? 1
    for (const share of [1e-3, 1e-6]) expectFaithful(drawing, share * size, 'arcs', scale)
  })
})
