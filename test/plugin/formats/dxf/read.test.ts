import { describe, expect, it } from 'vitest'
import { dimensionOf, segmentsOf } from '../../../../core/shapes/parts'
import { readDxf } from '../../../../plugin/formats/dxf/read'
import { missedPoints, roughLength } from '../../../support/dxfGeometry'
import { block, dxf, line } from '../../../support/dxfText'

const read = (...parts: Parameters<typeof dxf>) => readDxf(dxf(...parts))
const shapeOf = (entity: string) => read(entity).entities[0].shape
const pointsOf = (...parts: Parameters<typeof dxf>) =>
  read(...parts).entities.map(({ shape }) => segmentsOf(shape).flatMap((segment) => segment.controlPoints))
const codesOf = (...parts: Parameters<typeof dxf>) => read(...parts).warnings.map(({ code }) => code)
const lengthOf = (entity: string) => roughLength([shapeOf(entity)])
const xy = (text: string) => text.split(';').map((point) => point.trim().split(' ').map(Number))
const knots = (text: string) => text.replace(/\S+/g, '40 $&')
const SQUARE = '10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6'

describe('arcs and ellipses', () => {
  it('puts the ends of a quarter arc exactly, also seen from below', () => {
    expect(pointsOf('0 ARC 10 5 20 1 40 2 50 270 51 0')).toEqual([xy('5 -1; 7 -1; 7 1')])
    expect(pointsOf('0 ARC 10 5 20 1 40 2 50 270 51 0 210 0 220 0 230 -1')).toEqual([
      xy('-5 -1; -7 -1; -7 1'),
    ])
  })

  it.each([
    [350, 10, 20],
    [-90, 450, 180],
    [0, 360, 360],
    [30.1, 390.1, 360],
  ])('sweeps from %d° to %d° by %d°', (from, to, sweep) => {
    expect(lengthOf(`0 ARC 10 0 20 0 40 1 50 ${from} 51 ${to}`)).toBeCloseTo((sweep * Math.PI) / 180, 3)
  })

  it.each(['6.283185307179586', '6.283185', '6.28319', '6.2832', '6.283', '0'])(
    'closes an ellipse at %s',
    (end) => {
      const entity = `0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 0 42 ${end}`
      expect(shapeOf(entity)).toMatchObject({ closed: true })
      expect(lengthOf(entity)).toBeCloseTo(2 * Math.PI, 3)
    },
  )

  it('keeps a small gap in an ellipse, and its centre under a flipped extrusion', () => {
    const shape = shapeOf('0 ELLIPSE 10 5 20 0 11 2 21 0 230 -1 40 0.5 41 0 42 6.2')
    expect(shape).toMatchObject({ closed: false })
    expect(missedPoints([shape], [[5 + 2 * Math.cos(0.01), -Math.sin(0.01)]], 1e-12)).toEqual([])
  })
})

describe('polylines', () => {
  it('bulges to the right of its direction, and closes', () => {
    const shape = shapeOf('0 LWPOLYLINE 90 2 70 1 10 0 20 0 42 1 10 2 20 0')
    expect(shape).toMatchObject({ closed: true })
    expect(missedPoints([shape], xy('1 -1; 1 0; 1 1'), 1e-12)).toEqual([[1, 1]])
  })

  it('keeps a tiny bulge accurate', () => {
    const [[, apex]] = pointsOf('0 LWPOLYLINE 10 0 20 0 42 1e-12 10 2 20 0')
    expect(apex[1] / -2e-12).toBeCloseTo(1, 9)
  })

  it('applies elevation, but no extrusion to what is in world coordinates', () => {
    expect(pointsOf('0 LWPOLYLINE 38 2 230 -1 10 1 20 0 10 3 20 0')).toEqual([xy('-1 0 -2; -3 0 -2')])
    const vertices = '0 VERTEX 10 1 20 0 30 4 0 VERTEX 10 3 20 0 30 4 0 SEQEND'
    expect(pointsOf(`0 POLYLINE 70 8 230 -1 ${vertices}`)).toEqual([xy('1 0 4; 3 0 4')])
    expect(pointsOf(`0 POLYLINE 30 7 ${vertices}`)).toEqual([xy('1 0 7; 3 0 7')])
    expect(pointsOf(line('38 3 230 -1'))).toEqual([xy('0 0 3; 1 0 3')])
  })

  it('leaves out frame vertices and meshes', () => {
    const vertices = '0 VERTEX 70 16 10 9 20 9 0 VERTEX 70 8 10 0 20 0 0 VERTEX 70 8 10 1 20 1 0 SEQEND'
    expect(pointsOf(`0 POLYLINE 70 4 ${vertices}`)).toEqual([xy('0 0; 1 1')])
    expect(read(`0 POLYLINE 70 64 ${vertices}`).warnings).toEqual([
      { code: 'skipped-entities', message: expect.stringMatching(/: 1 POLYLINE mesh$/) as string },
    ])
  })

  it('is plane in spite of rounding noise in z', () => {
    expect(dimensionOf(shapeOf(line('30 1e-16')))).toBe(2)
  })
})

describe('splines', () => {
  it.each([
    ['wrapped points', `${knots('0 1 2 3 4 5 6 7 8 9 10')} ${SQUARE} 10 0 20 0 10 6 20 0 10 6 20 6`],
    ['wrapped knots only', `${knots('0 1 2 3 4 5 6 7 8 9 10')} ${SQUARE}`],
    ['one period of knots', `${knots('0 .25 .5 .75 1')} ${SQUARE}`],
    ['no knots', SQUARE],
  ])('reads a periodic one with %s', (_, data) => {
    const shape = shapeOf(`0 SPLINE 70 3 71 3 ${data}`)
    expect(shape).toMatchObject({ closed: true, segments: { length: 4 } })
    expect(missedPoints([shape], xy('1 1; 5 1; 5 5; 1 5; 3 0.25'), 1e-12)).toEqual([])
  })

  it.each(['72 8 73 4 74 2', '72 0 73 0 74 0', '74 9', ''])(
    'takes the control points before the fit points, with the counts "%s"',
    (counts) => {
      const entity = `0 SPLINE ${counts} ${knots('0 0 0 0 1 1 1 1')} ${SQUARE} 11 0 21 0 11 0 21 6`
      expect(pointsOf(entity)).toEqual([xy('0 0; 6 0; 6 6; 0 6')])
      expect(codesOf(entity)).toEqual([])
    },
  )

  it('fits as AutoCAD does: natural ends, or unit tangents over chord length', () => {
    const [natural] = pointsOf('0 SPLINE 11 2 21 2 11 4 21 4 11 6 21 2')
    expect(natural[1]).toEqual([expect.closeTo(8 / 3, 12), expect.closeTo(3, 12)])
    expect(pointsOf('0 SPLINE 12 0 22 1 13 0 23 -1 11 0 21 0 11 3 21 0')).toEqual([xy('0 0; 0 1; 3 1; 3 0')])
  })

  it.each([
    [`${knots('0 0 0 1 1 1')} ${SQUARE}`, /4 control points of degree 3 need 8 knots, but it has 6/],
    [`70 3 ${knots('0 1 2 5 6')} ${SQUARE}`, /need 8 knots, but it has 5/],
    [`${knots('0 0 0 2 1 1 1 1')} ${SQUARE}`, /knots/],
    [`72 8 ${SQUARE}`, /states 8 knots, but has none/],
    [`70 4 41 1 41 2 ${SQUARE}`, /4 control points but 2 weights/],
    [`70 4 41 1 41 -2 41 1 41 1 ${SQUARE}`, /weights\[1\] must be positive/],
    [`71 65 ${SQUARE}`, /limit of 64/],
    [`${SQUARE} 10 1`, /5 x values/],
    ['11 1 21 1', /fewer than two fit points/],
    ['10 NaN 20 0', /"NaN" on line 8/],
  ])('refuses %s', (data, cause) => {
    expect(() => read(`0 SPLINE ${data}`)).toThrow(cause)
    expect(() => read(`0 SPLINE ${data}`)).toThrow(/^SPLINE at line 6: /)
  })
})

describe('blocks', () => {
  it("turns an array's spacing without scaling it, and starts from the base point", () => {
    const insert = '0 INSERT 2 PART 10 10 20 0 41 2 42 2 50 90 70 2 44 5'
    expect(pointsOf(insert, { blocks: block('part', line(), '10 1 20 0') })).toEqual([
      xy('10 -2; 10 0'),
      xy('10 3; 10 5'),
    ])
  })

  it('resolves layers and colours through nested references', () => {
    const inner = [line(), line('62 0'), line('8 OWN'), line('62 30'), line('62 1 420 255 440 33554483')]
    const { entities } = read(`0 INSERT 2 a 8 cut 62 3 ${line('62 0')} ${line('62 7 420 16777215')}`, {
      layers: '0 LAYER 2 Cut 62 1 0 LAYER 2 Own 62 2',
      blocks: block('a', '0 INSERT 2 b 62 0') + block('b', inner.join('')),
    })
    expect(entities.map(({ layer, color }) => [layer, color])).toEqual([
      ['Cut', [1, 0, 0, 1]],
      ['Cut', [0, 1, 0, 1]],
      ['Own', [1, 1, 0, 1]],
      ['Cut', [1, 127 / 255, 0, 1]],
      ['Cut', [0, 0, 1, 0.2]],
      ['0', null],
      ['0', null],
    ])
  })

  it('hides all of a frozen reference, but only layer 0 of one that is off', () => {
    const tables = {
      layers: '0 LAYER 2 frozen 70 1 0 LAYER 2 off 62 -7 0 LAYER 2 0 70 1',
      blocks: block('a', line() + line('8 own')),
    }
    const shown = (layer: string) =>
      read(`0 INSERT 2 a 8 ${layer}`, tables).entities.map((entity) => entity.layer)
    expect(['frozen', 'off', 'on'].map(shown)).toEqual([[], ['own'], ['on', 'own']])
  })

  it('refuses a block that contains itself, and a fault only where it is shown', () => {
    const blocks =
      block('a', '0 INSERT 2 b') + block('b', '0 INSERT 2 A') + block('bad', '0 CIRCLE 10 0 20 0')
    expect(() => read('0 INSERT 2 a', { blocks })).toThrow(/line \d+: block "a" contains itself, through "b"/)
    expect(() => read('0 INSERT 2 bad', { blocks })).toThrow(/CIRCLE at line \d+: group code 40 is missing/)
    expect(read(line(), { blocks }).entities).toHaveLength(1)
  })

  it('nests 64 deep and no deeper', () => {
    const levels = Array.from({ length: 65 }, (_, k) => block(`b${k}`, k ? `0 INSERT 2 b${k - 1}` : line()))
    const blocks = levels.join('')
    expect(read('0 INSERT 2 b63', { blocks }).entities).toHaveLength(1)
    expect(() => read('0 INSERT 2 b64', { blocks })).toThrow(/nesting.*limit of 64/)
    expect(() => read('0 INSERT 2 b40 0 INSERT 2 b64', { blocks })).toThrow(/nesting.*limit of 64/)
    expect(() => read('0 INSERT 2 b63 70 1000 71 1000 44 1 45 1', { blocks })).toThrow(/copies of blocks/)
  })

  it.each([line(), '', '0 TEXT 1 x'])('refuses a huge expansion of "%s" without making it', (body) => {
    const array = '0 INSERT 2 a 70 30000 71 30000 44 1 45 1'
    expect(() => read(array, { blocks: block('a', body) })).toThrow(/limit of 2,000,000/)
    const doubling = Array.from({ length: 60 }, (_, k) =>
      block(`b${k}`, k ? `0 INSERT 2 b${k - 1} `.repeat(2) : body),
    )
    expect(() => read('0 INSERT 2 b59', { blocks: doubling.join('') })).toThrow(/limit of 2,000,000/)
  })
})

describe('warnings', () => {
  it.each([
    ['skipped-entities', 0, '0 HATCH 10 0 20 0 10 1 20 1'],
    ['skipped-entities', 1, '0 INSERT 2 a 66 1 0 ATTRIB 1 x 0 SEQEND'],
    ['paper-space', 1, line('67 1') + line()],
    ['paper-space-read', 1, line('67 1')],
    ['negative-radius', 1, '0 CIRCLE 10 0 20 0 40 -1'],
    ['invisible-entities', 0, '0 INSERT 2 a 60 1'],
    ['zero-length', 0, '0 LINE 10 1 20 1 11 1 21 1 0 CIRCLE 10 0 20 0 40 0 0 ARC 10 0 20 0 40 1 50 9 51 9'],
    ['missing-blocks', 0, '0 INSERT 2 nowhere'],
    ['external-references', 0, '0 INSERT 2 xref'],
    ['clipping-ignored', 1, '0 INSERT 2 a 0 ENDSEC 0 SECTION 2 OBJECTS 0 SPATIAL_FILTER'],
    ['stacked-copies', 1, '0 INSERT 2 a 70 30000'],
    ['zero-scale', 1, '0 INSERT 2 a 41 0'],
    ['width-ignored', 1, `0 LWPOLYLINE 43 2 ${SQUARE}`],
    ['thickness-ignored', 1, line('39 2')],
    ['heights-ignored', 1, '0 POLYLINE 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 0 30 1'],
    ['count-mismatch', 1, `0 LWPOLYLINE 90 3 ${SQUARE}`],
    ['count-mismatch', 1, `0 SPLINE 72 7 73 3 ${knots('0 0 0 0 1 1 1 1')} ${SQUARE}`],
    ['not-closed', 1, `0 SPLINE 70 1 ${knots('0 0 0 0 1 1 1 1')} ${SQUARE}`],
    ['knots-assumed', 1, `0 SPLINE ${SQUARE}`],
    ['fit-assumed', 1, '0 SPLINE 70 128 11 0 21 0 11 1 21 1'],
  ])('%s, with %d curves', (code, count, entities) => {
    const blocks = block('a', line()) + block('xref', '', '70 4')
    expect(codesOf(entities, { blocks })).toEqual([code])
    expect(read(entities, { blocks }).entities).toHaveLength(count)
  })
})
