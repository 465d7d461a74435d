// Real programs read our files, and what they draw is compared with the source. The table in docs/converting.md
// reports these runs, so what it calls wrong is tested too: that also shows that each comparison can fail.
import { readFileSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readDrawing } from '../../plugin/formats/read'
import { writeDrawing } from '../../plugin/host/writeDrawing'
import { casesDirectory, describeWithCases } from '../support/cases'
import { exampleDrawing } from '../support/project'
import { centredOn, compare, expectedOf, FAITHFUL } from './compare'
import { gdal, libreCad, LIBRECAD_DOT, linuxCnc, openScad, rsvg } from './programs'

const TOLERANCE_MM = 0.01
const MILLIMETRES = { mm: 1, cm: 10, in: 25.4 }

/** As shares of the drawing's size: how far the chords that programs draw are from a spline, and from a circle of 720 sides. */
const SAGITTA = { spline: 1e-3, circle: 1e-5 }

/** In millimetres. OpenSCAD moves the points of a DXF to a grid of 1/1024, also to the next cell, and writes six digits. */
const OPENSCAD_RESOLUTION = 3e-3

/** Qt draws a circle as four cubics, which stray by this share of its diameter. */
const QT_CIRCLE = 1.4e-4

const R12 = { dxfVersion: 'r12' }
const KEEP = { keepCircles: true }

function sourceOf(drawing) {
  const millimetres = MILLIMETRES[drawing.units ?? 'mm']
  const tolerance = TOLERANCE_MM / millimetres
  const write = (format, options) => {
    const codes = []
    const text = writeDrawing(
      { format, tolerance, ...options, onWarning: ({ code }) => codes.push(code) },
      drawing,
    )
    return { text, codes }
  }
  return { ...expectedOf(drawing, tolerance), units: drawing.units, millimetres, tolerance, write }
}

const read = (path) => readDrawing({ format: extname(path).slice(1) }, readFileSync(path))

const scaled = (polylines, factor) => polylines.map((line) => line.map(([x, y]) => [factor * x, factor * y]))

const sagittaOf = ({ size }, dxf) => size * (dxf.includes('\nSPLINE\n') ? SAGITTA.spline : SAGITTA.circle)

function inLibreCad(source, dxf) {
  const { size, millimetres, tolerance } = source
  const bound = tolerance + size * (3 * LIBRECAD_DOT + QT_CIRCLE)
  return compare(source, centredOn(source, libreCad(dxf, size, millimetres)), bound, sagittaOf(source, dxf))
}

const inGdal = (source, dxf) => compare(source, gdal(dxf), source.tolerance, sagittaOf(source, dxf))

function dxfInOpenScad(source, dxf) {
  const { millimetres, tolerance } = source
  const drawn = scaled(openScad(dxf, 'dxf', millimetres), 1 / millimetres)
  return compare(source, drawn, tolerance + OPENSCAD_RESOLUTION / millimetres, sagittaOf(source, dxf))
}

/** These choose their own origin. The box that restores ours is within the tolerance too, and is of chords. */
function compareSvg(source, millimetres, sagitta) {
  const drawn = centredOn(source, scaled(millimetres, 1 / source.millimetres))
  return compare(source, drawn, 2 * source.tolerance + sagitta / 2, sagitta)
}

function inLinuxCnc(source, options, modes = '') {
  const { text } = source.write('gcode', { feed: 600, toolOn: 'M3 S800', ...options })
  const { cuts, feeds } = linuxCnc(`${modes}\n${text}`, source.tolerance / 50)
  const units = source.units === 'in' ? 'in' : 'mm'
  expect(feeds).toEqual([`600 ${units} a minute`])
  const factor = MILLIMETRES[units] / source.millimetres
  // It prints four decimals, of an arc's centre too.
  return compare(source, scaled(cuts, factor), source.tolerance + 2e-4 * factor, source.tolerance / 50)
}

/** `outlined` is the part of the drawing that bounds an area, if any does. */
function describeDrawing(name, drawing, outlined) {
  describe(name, () => {
    const source = sourceOf(drawing)
    const forAll = [{}, KEEP, { curves: 'arcs' }, { curves: 'lines' }, R12]

    it.each(forAll)('LibreCAD draws DXF of %j', (options) => {
      expect(inLibreCad(source, source.write('dxf', options).text)).toEqual(FAITHFUL)
    })

    it.each([...forAll, { curves: 'quadratic' }, { curves: 'exact' }, { curves: 'exact', ...KEEP }])(
      'GDAL reads DXF of %j',
      (options) => expect(inGdal(source, source.write('dxf', options).text)).toEqual(FAITHFUL),
    )

    it.each([{}, KEEP, { curves: 'quadratic' }, { curves: 'arcs' }, { curves: 'lines' }])(
      'librsvg draws SVG of %j',
      (options) => {
        expect(compareSvg(source, rsvg(source.write('svg', options).text), QT_CIRCLE * source.size)).toEqual(
          FAITHFUL,
        )
      },
    )

    it.each([{}, { curves: 'lines' }, { curves: 'lines', ...KEEP }])('LinuxCNC cuts %j', (options) => {
      expect(inLinuxCnc(source, options)).toEqual(FAITHFUL)
    })

    it.each(['G41 D1', 'G42 D1', 'G90.1', 'G93', 'S100 G95', 'G20 G91 G18'])(
      'LinuxCNC cuts it after %s',
      (modes) => {
        expect(inLinuxCnc(source, {}, modes)).toEqual(FAITHFUL)
      },
    )

    if (!outlined) return
    const area = sourceOf(outlined)

    it.each([R12, { curves: 'lines' }, { curves: 'lines', ...KEEP }])(
      'OpenSCAD imports DXF of %j',
      (options) => {
        expect(dxfInOpenScad(area, area.write('dxf', options).text)).toEqual(FAITHFUL)
      },
    )

    it.each([{}, { curves: 'lines' }])('OpenSCAD imports SVG of %j, with its holes', (options) => {
      const sagitta = options.curves === 'lines' ? 0 : SAGITTA.spline * area.size
      expect(compareSvg(area, openScad(area.write('svg', options).text, 'svg'), sagitta)).toEqual(FAITHFUL)
    })
  })
}

const plate = read(exampleDrawing)
const cutOfPlate = { ...plate, entities: plate.entities.filter(({ layer }) => layer === 'CUT') }
describeDrawing(basename(exampleDrawing), plate, cutOfPlate)

const letter = readDrawing(
  { format: 'svg' },
  `<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90">
    <path d="M5 5 H40 Q80 5 80 45 T40 85 H5 Z M20 20 V70 H40 Q65 70 65 45 T40 20 Z"/><circle cx="42" cy="45" r="10"/>
  </svg>`,
)
describeDrawing('a letter of quadratics and corners, with an island', letter, letter)

describeWithCases('real drawings', () => {
  const outlined = ['ezdxf-no_layouts.dxf', 'sky-issue27a.dxf', 'sky-issue42.dxf', 'sky-issue53.dxf']
  for (const name of [...outlined, 'sky-ellipticalarcs.dxf', 'b123d-counter_sink_hole_example.svg']) {
    const drawing = read(join(casesDirectory, 'drawings', name))
    describeDrawing(name, drawing, outlined.includes(name) && drawing)
  }
})

describe('what is misread', () => {
  const [source, area] = [sourceOf(letter), sourceOf(cutOfPlate)]

  // On its `quadratic` splines LibreCAD hangs, so those are not run.
  it('is warned of: weights in LibreCAD', () => {
    const { text, codes } = source.write('dxf', { curves: 'exact' })
    expect(inLibreCad(source, text).strayVertices).toBeGreaterThan(0)
    expect(codes).toContain('splines-misread')
  })

  it('is mended by keeping the circles, where the rest is polynomial', () => {
    const { text, codes } = source.write('dxf', { curves: 'exact', ...KEEP })
    expect(inLibreCad(source, text)).toEqual(FAITHFUL)
    expect(codes).not.toContain('splines-misread')
  })

  it('is warned of: bulges in OpenSCAD', () => {
    const { text, codes } = area.write('dxf', { curves: 'arcs' })
    expect(dxfInOpenScad(area, text).missedPoints).toBeGreaterThan(0)
    expect(codes).toContain('bulges-misread')
  })

  it('includes splines in OpenSCAD', () => {
    expect(dxfInOpenScad(area, area.write('dxf', KEEP).text).missedPoints).toBeGreaterThan(0)
  })
})
