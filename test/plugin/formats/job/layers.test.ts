import { describe, expect, it } from 'vitest'
import { bezierSphere, boundingBox, readDrawing, writeDrawing } from '../../../../plugin/index'
import { replay } from '../../../support/gcode'
import { boxesOfCuts, converted, disc, layered, plate, written } from '../../../support/jobs'
import { trianglesIn } from '../../../support/meshFiles'

const tag = layered({
  cut: [plate(10, 20, 60, 30), disc(20, 35, 3)],
  engrave: plate(30, 30, 20, 10),
  frame: plate(0, 0, 100, 100),
})
const [OUTLINE, HOLE, LABEL] = [
  [10, 20, 70, 50],
  [17, 32, 23, 38],
  [30, 30, 50, 40],
]
const program = (options, drawing = tag) => written({ format: 'gcode', power: 500, ...options }, drawing)
const startsOf = (text) => text.split('\n').filter((line) => /^M[34]/.test(line))
const dxf = writeDrawing({ format: 'dxf', curves: 'exact' }, tag)

describe('layers', () => {
  it('are cut in the order given, with their own settings, and inner cuts first', () => {
    const layers = [
      { name: 'engrave', feed: 3000, power: 100, toolOn: 'M4' },
      { name: 'cut', passes: 2 },
    ]
    const { text, codes } = program({ feed: 400, layers })
    expect(boxesOfCuts(text)).toEqual([LABEL, HOLE, HOLE, OUTLINE, OUTLINE])
    expect(replay(text).cuts.map((moves) => moves.at(-1).feed)).toEqual([3000, 400, 400, 400, 400])
    expect(startsOf(text)).toEqual(['M4 S100', ...Array(4).fill('M3 S500')])
    expect(codes).toEqual([])
  })

  it('warn when a part is cut free before what is inside it', () => {
    expect(program({ layers: ['cut', 'engrave'] }).messageOf('cut-order')).toMatch(
      /"cut".*"engrave".*\(\d0, \d0\)/,
    )
    const beside = layered({ cut: disc(0, 0, 10), engrave: disc(9, 9, 0.5) })
    expect(program({ layers: ['cut', 'engrave'] }, beside).codes).toEqual([])
    const border = layered({ cut: [disc(0, 0, 10), disc(0, 0, 2)], engrave: disc(0, 0, 8) })
    expect(program({ layers: [{ name: 'engrave', power: 50 }, 'cut'] }, border).codes).toEqual([])
    expect(program({ layers: ['engrave', 'cut'] }, border).codes).toEqual(['cut-order'])
  })

  it.each([
    ['M4 S800 (S1 at first)', 'M4 S25.5 (S1 at first)'],
    ['s1 m03', 'm03 S25.5'],
    ['M3 S#<speed>\nG4 S1', 'M3 S25.5\nG4 S1'],
    ['M3\nS[2*#1]', 'M3 S25.5\nS25.5'],
    ['M106 S255', 'M106 S25.5'],
    ['M62 P0', 'S25.5\nM62 P0'],
  ])('put the power into %j', (toolOn, lines) => {
    expect(program({ toolOn, power: 25.5 }, disc(0, 0, 1)).text).toContain(`\n${lines}\nG`)
  })

  it("keep the power in a layer's own command, and name a layer that has none", () => {
    expect(startsOf(program({ layers: [{ name: 'engrave', toolOn: 'M4 S9' }] }).text)).toEqual(['M4 S9'])
    const { messageOf } = program({ power: undefined, layers: [{ name: 'engrave', power: 9 }, 'cut'] })
    expect(messageOf('no-power')).toContain('layer "cut"')
  })

  it.each(['dxf', 'svg', 'json'])('filter %s', (format) => {
    const { entities } = readDrawing({ format }, writeDrawing({ format, layers: ['engrave', 'cut'] }, tag))
    expect([...new Set(entities.map(({ layer }) => layer))]).toEqual(['engrave', 'cut'])
  })

  it('filter meshes, and move them to the corner', () => {
    const balls = layered({
      a: bezierSphere({ radius: 1 }),
      b: bezierSphere({ radius: 2, center: [9, 9, 9] }),
    })
    const stl = writeDrawing({ format: 'stl', tolerance: 0.05, layers: ['b'], origin: 'corner' }, balls)
    for (const [x, y, z] of trianglesIn('stl', stl).flat())
      expect(Math.hypot(x - 2, y - 2, z - 9)).toBeCloseTo(2, 1)
  })

  it.each([
    [{ layers: ['Cut'] }, /layers names "Cut", but the layers are "cut", "engrave", "frame"/],
    [{ layers: ['cut', 'cut'] }, /twice/],
    [{ layers: [] }, /at least one/],
    [{ layers: [{ name: 'cut', pases: 2 }] }, /pases.*passes/],
    [{ layers: [{ name: 'cut', passes: 1.5 }] }, /layers\[0\].passes must be a whole number/],
    [{ power: -1 }, /power must be/],
    [{ origin: 'middle' }, /origin must be/],
    [{ format: 'svg' }, /power is only for G-code/],
    [{ format: 'stl', power: undefined, kerf: 1 }, /kerf does not apply to STL/],
  ])('refuse %j', (options, message) => expect(() => program(options)).toThrow(message))
})

describe('the origin', () => {
  it('is the corner of the curves, not of their control points', () => {
    const text = writeDrawing({ format: 'json', curves: 'exact', origin: 'corner' }, disc(-50, 70, 5))
    const box = boundingBox(readDrawing({ format: 'json' }, text).entities[0].shape).map((p) => p.slice(0, 2))
    expect(box.flat()).toEqual([0, 0, 10, 10].map((value) => expect.closeTo(value, 12)))
  })

  it('says so when a file of the other layers would not line up', () => {
    const { text, codes } = program({ layers: ['cut'], origin: 'corner' })
    expect(boxesOfCuts(text).at(-1)).toEqual([0, 0, 60, 30])
    expect(codes).toEqual(['origin-of-layers'])
    expect(program({ layers: ['frame'], origin: 'corner' }).codes).toEqual([])
  })
})

describe('a non-plotting layer', () => {
  const text = writeDrawing({ format: 'dxf' }, { ...tag, nonPlotting: ['frame'] })
  const drawing = readDrawing({ format: 'dxf' }, text)

  it('is left out of G-code with a warning, unless it is named', () => {
    expect(text).toMatch(/frame\r?\n(.*\r?\n){2,10}?290\r?\n0\r?\n/)
    expect(replay(program({}, drawing).text).cuts).toHaveLength(3)
    expect(program({}, drawing).messageOf('non-plotting-layers')).toContain('"frame"')
    expect(boxesOfCuts(program({ layers: ['frame'] }, drawing).text)).toEqual([[0, 0, 100, 100]])
    expect(writeDrawing({ format: 'svg' }, drawing)).toContain('frame')
  })

  it('may be Defpoints without the flag', () => {
    const r12 = writeDrawing({ format: 'dxf', dxfVersion: 'r12' }, layered({ DEFPOINTS: disc(0, 0, 1) }))
    expect(() => program({}, readDrawing({ format: 'dxf' }, r12))).toThrow(/non-plotting.*DEFPOINTS/)
  })
})

describe('the command', () => {
  it('gives a setting to the layer before it, or to all', async () => {
    const flags =
      '--feed 400 --power 900 --layer engrave --power 100 --tool-on M8 --tool-on M4 --layer cut --passes 2 --origin corner'
    const { text } = await converted('a.dxf', dxf, 'nc', ...flags.split(' '))
    const layers = [
      { name: 'engrave', power: 100, toolOn: 'M8\nM4' },
      { name: 'cut', passes: 2 },
    ]
    const drawing = readDrawing({ format: 'dxf' }, dxf)
    expect(text).toBe(program({ feed: 400, power: 900, layers, origin: 'corner' }, drawing).text)
  })

  it.each([
    ['--layer holes', /--layer names "holes", but the layers are "cut", "engrave", "frame"/],
    ['--layer cut --passes 0', /--passes of layer "cut" must be/],
    ['--kerf 0,2', /decimal point/],
  ])('takes %s for bad usage', async (flags, message) => {
    const { status, report } = await converted('a.dxf', dxf, 'nc', ...flags.split(' '))
    expect([status, report]).toEqual([2, expect.stringMatching(message)])
  })
})
