import { describe, expect, it } from 'vitest'
import * as library from '../../../../plugin/index'
import { expectSound, facesOf, flat, strict } from '../../host/register/exact/support'
import { randomSource, times } from '../../../support/random'

const { PI } = Math
const { area, bezierCircle, bezierEllipse, boundingBox, RationalError, readDrawing, volume, writeDrawing } =
  library
const { cube, cylinder, cylinderElliptic, rotateY, roundedCuboid, sphere, subtract, torus, translate } =
  flat(strict)

const read = (content) => readDrawing({ format: 'step' }, content)
const write = (drawing, options = {}) => writeDrawing({ format: 'step', ...options }, drawing)
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
const rod = () => subtract(cylinder({ radius: 3, height: 8 }), rotateY(PI / 2, cylinder({ height: 9 })))
const cone = () => cylinderElliptic({ startRadius: [2, 2], endRadius: [0, 0], height: 3 })

/** The file with more entities at its end. */
const withEntities = (text, entities) => text.replace(/ENDSEC;\nEND-ISO/, `${entities}\n$&`)
const idOf = (text, type) => new RegExp(`(#\\d+)=\\(?${type}\\(`).exec(text)[1]

describe('our own files', () => {
  it.each([
    ['a sphere', sphere],
    ['a torus', torus],
    ['a cone', cone],
    ['a rounded box', roundedCuboid],
    ['a cross hole', rod],
    ['a cavity', () => subtract(cube({ size: 4 }), sphere())],
    [
      'an extrusion',
      () => library.toSolid({}, library.extrudeSurface({ height: 2 }, bezierEllipse({ radius: [3, 1] }))),
    ],
    [
      'a revolve',
      () =>
        library.toSolid({}, library.revolveSurface({}, bezierEllipse({ center: [5, 0], radius: [2, 1] }))),
    ],
  ])('give %s again, exact and polynomial', (_, build) => {
    const solid = build()
    const { units, entities, warnings } = read(write(solid))
    expect([units, entities.length, warnings]).toEqual(['mm', 1, []])
    expect(facesOf(entities[0].shape)).toBe(facesOf(solid))
    expect(volume(entities[0].shape) / volume(solid)).toBeCloseTo(1, 8)
    expectSound(entities[0].shape)
    const [fitted] = read(write(solid, { curves: 'cubic', tolerance: 1e-3 })).entities
    expect(Math.abs(volume(fitted.shape) - volume(solid))).toBeLessThan(1e-3 * area(solid))
  })

  it('give names, colours and open shells', () => {
    const entities = [
      { layer: "Gehäuse 'A' \\ 齿轮 🔩", color: [1, 0.5, 0, 0.25], shape: cube() },
      { layer: 'sheet', color: null, shape: bezierCircle() },
    ]
    const found = read(write({ entities })).entities
    expect(found.map(({ layer, color }) => [layer, color])).toEqual(
      entities.map(({ layer, color }) => [layer, color]),
    )
    expect(area(found[1].shape)).toBeCloseTo(PI, 12)
  })
})

describe('a file as people save it', () => {
  const text = write({ entities: [{ layer: 'Maß', shape: cone() }] })
  const raw = text.replace(/\\X2\\00DF\\X0\\/g, 'ß')
  it.each([
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with a byte order mark', Buffer.from(`\uFEFF${raw}`)],
    ['in UTF-16', Buffer.from(`\uFEFF${raw}`, 'utf16le')],
    ['in an old code page', Buffer.from(raw, 'latin1')],
    ['with the other escapes', text.replace(/\\X2\\00DF\\X0\\/g, (_, at) => (at % 2 ? '\\X\\DF' : '\\S\\_'))],
    ['without line breaks', text.replaceAll('\n', '')],
    ['broken at column 37', text.replaceAll('\n', '').replace(/.{37}/g, '$&\n')],
    [
      'with comments and spaces',
      text.replace(/^(#\d+)=/gm, "/* it's; #1 */ $1 = ").replaceAll(',#', ' , /**/ #'),
    ],
    ['in lower case', text.replace(/=[A-Z_\d]+\(|\.[TF]\./g, (word) => word.toLowerCase())],
    [
      'in any order',
      text.replace(/(?<=DATA;\n)[^]*(?=ENDSEC)/, (data) =>
        data
          .split(/(?<=;\n)/)
          .reverse()
          .join(''),
      ),
    ],
  ])('gives the same %s', (_, content) => {
    expect(read(content)).toEqual(read(text))
    expect(read(content).entities[0].layer).toBe('Maß')
  })

  it('is scaled from inches and degrees', () => {
    const unit = (kind) => new RegExp(`(?<==)\\([^;]*${kind}_UNIT\\(\\)[^;]*`)
    const converted = withEntities(
      text
        .replace(unit('LENGTH'), "(CONVERSION_BASED_UNIT('INCH',#9001)LENGTH_UNIT()NAMED_UNIT(*))")
        .replace(
          unit('PLANE_ANGLE'),
          "(CONVERSION_BASED_UNIT('DEGREE',#9003)NAMED_UNIT(*)PLANE_ANGLE_UNIT())",
        )
        .replace(/(CONICAL_SURFACE\(.*,)(.*)\)/, (_, head, angle) => `${head}${(angle * 180) / PI})`),
      `#9001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#9002);#9002=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));
      #9003=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329),#9004);#9004=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));`,
    )
    expect(volume(read(converted).entities[0].shape) / 25.4 ** 3).toBeCloseTo(4 * PI, 9)
  })
})

describe('faces as they come', () => {
  const text = write(cylinder({ radius: 2, height: 3 }))
  const flipped = (flag) => (flag === 'T' ? 'F' : 'T')
  const turnFaces = (pattern) => text.replace(pattern, (_, head, flag) => `${head}${flipped(flag)}`)

  it.each([
    ['a face whose sense is wrong', turnFaces(/(ADVANCED_FACE\(.*\.)([TF])(?=\.\))/)],
    ['a loop that runs backwards', turnFaces(/(FACE_OUTER_BOUND\(.*\.)([TF])(?=\.\))/)],
    ['a solid that is inside out', turnFaces(/((?:ADVANCED_FACE|FACE_OUTER_BOUND)\(.*\.)([TF])(?=\.\))/g)],
  ])('turns %s, and says so', (_, content) => {
    const drawing = read(content)
    expect(codesOf(drawing)).toEqual(['turned-faces'])
    expect(volume(drawing.entities[0].shape)).toBeCloseTo(12 * PI, 10)
  })

  it('keeps the sense of a face on a closed surface whose loop runs backwards', () => {
    const dome = subtract(sphere({ radius: 5 }), cube({ size: 20, center: [0, 0, -13] }))
    const text = write(dome)
    const bound = new RegExp(`ADVANCED_FACE\\('',\\((#\\d+)\\),${idOf(text, 'SPHERICAL_SURFACE')},`).exec(
      text,
    )[1]
    const drawing = read(text.replace(new RegExp(`(${bound}=.*)\\.T\\.`), '$1.F.'))
    expect([codesOf(drawing), volume(drawing.entities[0].shape)]).toEqual([
      ['turned-faces'],
      expect.closeTo(volume(dome), 9),
    ])
  })

  it.each([
    ['.T.', 1],
    ['.F.', -1],
  ])('reads a torus that crosses its axis, with select_outer %s', (flag, side) => {
    const data = `#1=CARTESIAN_POINT('',(0.,0.,0.));#2=AXIS2_PLACEMENT_3D('',#1,$,$);#3=DEGENERATE_TOROIDAL_SURFACE('',#2,3.,5.,${flag});
      #4=CARTESIAN_POINT('',(0.,0.,4.));#5=VERTEX_POINT('',#4);#6=VERTEX_LOOP('',#5);#7=FACE_BOUND('',#6,.T.);
      #8=ADVANCED_FACE('',(#7),#3,.T.);#9=CLOSED_SHELL('',(#8));#10=MANIFOLD_SOLID_BREP('',#9);`
    const drawing = read(`ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`)
    expect([codesOf(drawing), boundingBox(drawing.entities[0].shape)[1][0]]).toEqual([
      ['no-units'],
      expect.closeTo(5 + 3 * side, 9),
    ])
  })

  it('measures how far edges are off their faces', () => {
    const [{ shape }] = read(text.replace(/(CYLINDRICAL_SURFACE\(.*,)2\./, '$12.001')).entities
    for (const { tolerance } of shape.edges) expect(tolerance).toBeCloseTo(0.00125, 9)
    expectSound(shape)
  })

  it.each([
    ['of a kind that is not read', (head) => `${head.replace('CYLINDRICAL', 'DUPIN_CYCLIDE')}2.`],
    ['that is far from its edges', (head) => `${head}3.`],
  ])('names a face %s', (_, change) => {
    const drawing = read(text.replace(/(CYLINDRICAL_SURFACE\(.*,)2\./, (_, head) => change(head)))
    expect(codesOf(drawing)).toEqual(['skipped-faces', 'open-solid'])
    expect(drawing.warnings[0].message).toContain(
      `face ${new RegExp(`(#\\d+)=ADVANCED_FACE.*,${idOf(text, 'CYLINDRICAL_SURFACE')},`).exec(text)[1]}:`,
    )
    expect(() => volume(drawing.entities[0].shape)).toThrow(/not closed/)
  })

  it.each([
    ['a cylinder', "CYLINDRICAL_SURFACE('',$2,1.5)", [], 10],
    [
      'an extrusion',
      "SURFACE_OF_LINEAR_EXTRUSION('',#9002,#9003);#9002=CIRCLE('',$2,1.5);#9003=VECTOR('',#9004,1.);#9004=DIRECTION('',(0.,0.,1.))",
      ['approximated-faces'],
      3,
    ],
  ])('reads the offset of %s', (_, basis, codes, digits) => {
    const drawing = read(
      text.replace(
        /(=)CYLINDRICAL_SURFACE\('',(#\d+),2\.\)/,
        `=OFFSET_SURFACE('',#9001,0.5,.F.);#9001=${basis}`,
      ),
    )
    expect(codesOf(drawing)).toEqual(codes)
    expect(volume(drawing.entities[0].shape)).toBeCloseTo(12 * PI, digits)
  })

  it('keeps a face whose loop crosses itself by a hair', () => {
    const outline = [
      [0, 0],
      [1.00005, 0],
      [1, -0.00005],
      [1, 1],
      [0, 1],
    ]
    const corners = [0, 1].flatMap((z) => outline.map((point) => [...point, z]))
    const walls = times(5).map((k) => [k, (k + 1) % 5, 5 + ((k + 1) % 5), 5 + k])
    const faces = [[4, 3, 2, 1, 0], [5, 6, 7, 8, 9], ...walls].map(
      (loop, k) =>
        `#2${k}=POLY_LOOP('',(${loop.map((at) => `#1${at}`)}));#3${k}=FACE_BOUND('',#2${k},.T.);#4${k}=FACE('',(#3${k}));`,
    )
    const points = corners.map((point, k) => `#1${k}=CARTESIAN_POINT('',(${point}));`)
    const shell = `#50=CLOSED_SHELL('',(${faces.map((_, k) => `#4${k}`)}));#51=FACETED_BREP('',#50);`
    const drawing = read(
      `ISO-10303-21;HEADER;ENDSEC;DATA;${[...points, ...faces, shell].join('')}ENDSEC;END-ISO-10303-21;`,
    )
    expect([volume(drawing.entities[0].shape), codesOf(drawing)]).toEqual([
      expect.closeTo(1, 6),
      ['no-units'],
    ])
  })

  it('is fitted where a circle is tangent to a line at a vertex, to rounding', () => {
    const flange = subtract(cylinder({ radius: 1.9, height: 1 }), cube({ size: 4, center: [-3.5, 0, 0] }))
    const dome = flat(strict).rotateZ(5e-8, cylinder({ radius: 1.5, height: 3, center: [0, 0, 1] }))
    const [{ shape }] = read(write(library.union(flange, dome))).entities
    const fit = library.toPolynomial({ tolerance: 0.01 }, shape)
    expect(Math.abs(volume(fit.shape) - volume(shape))).toBeLessThan(fit.errorBound * area(shape))
  })

  it('reads a polyhedron of flat loops', () => {
    const corners = [
      [0, 0, 0],
      [6, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ].map((point, k) => `#${k + 1}=CARTESIAN_POINT('',(${point}));`)
    const faces = ['1,#3,#2', '1,#2,#4', '2,#3,#4', '3,#1,#4'].map(
      (loop, k) =>
        `#1${k}=POLY_LOOP('',(#${loop}));#2${k}=FACE_BOUND('',#1${k},.T.);#3${k}=FACE('',(#2${k}));`,
    )
    const data = `${corners.join('')}${faces.join('')}#40=CLOSED_SHELL('',(#30,#31,#32,#33));#41=FACETED_BREP('',#40);`
    const drawing = read(`ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`)
    expect([volume(drawing.entities[0].shape), codesOf(drawing)]).toEqual([
      expect.closeTo(1, 12),
      ['no-units'],
    ])
  })
})

describe('assemblies', () => {
  const text = write(translate([1, 1, 1], cube()))
  const context = /ADVANCED_BREP_SHAPE_REPRESENTATION\([^;]*,(#\d+)\)/.exec(text)[1]
  const part = idOf(text, 'ADVANCED_BREP_SHAPE_REPRESENTATION')

  /** Each level holds the one below twice: as it is, and turned about Z at x = 10. */
  const nested = (levels, innermost = part) =>
    withEntities(
      text,
      `#9001=CARTESIAN_POINT('',(0.,0.,0.));#9002=CARTESIAN_POINT('',(10.,0.,0.));#9003=DIRECTION('',(0.,3.,0.));
      #9004=AXIS2_PLACEMENT_3D('',#9001,$,$);#9005=AXIS2_PLACEMENT_3D('',#9002,$,#9003);` +
        Array.from({ length: levels }, (_, k) => {
          const [map, first, second, whole] = [0, 1, 2, 3].map((own) => `#${10000 + 4 * k + own}`)
          return `${map}=REPRESENTATION_MAP(#9004,${k === 0 ? innermost : `#${9999 + 4 * k}`});${first}=MAPPED_ITEM('',${map},#9004);
            ${second}=MAPPED_ITEM('',${map},#9005);${whole}=SHAPE_REPRESENTATION('',(${first},${second}),${context});`
        }).join('\n'),
    )

  it('place each body', () => {
    expect(read(nested(2)).entities.map(({ shape }) => boundingBox(shape)[0])).toEqual([
      [0, 0, 0],
      [8, 0, 0],
      [8, 0, 0],
      [8, 8, 0],
    ])
  })

  const two = write({
    entities: [
      { layer: 'a', shape: cube() },
      { layer: 'b', shape: sphere() },
    ],
  })

  it('find a body that hangs on an aspect of its part', () => {
    const content = two.replace(
      /SHAPE_DEFINITION_REPRESENTATION\((#\d+),(#\d+)\)/g,
      (
        _,
        shape,
        own,
      ) => `SHAPE_DEFINITION_REPRESENTATION(#90${own.slice(1)},${own});#90${own.slice(1)}=PROPERTY_DEFINITION('','',#80${own.slice(1)});
        #80${own.slice(1)}=SHAPE_ASPECT('','',${shape},.F.)`,
    )
    expect(read(content)).toEqual(read(two))
  })

  it('tell of a part without a body, and of one without a place', () => {
    const hollow = two
      .replace(new RegExp(`,?${idOf(two, 'MANIFOLD_SOLID_BREP')}(?=[,)])`), '')
      .replace('(,', '(')
    expect(read(hollow).warnings[0]).toEqual({
      code: 'missing-parts',
      message: expect.stringMatching(/: "a"$/),
    })
    const loose = two
      .replace(/#\d+=CONTEXT_DEPENDENT_SHAPE[^;]*;/, '')
      .replace(/#\d+=\(REPRESENTATION_RELATIONSHIP[^;]*;/, '')
    expect(codesOf(read(loose))).toEqual(['unplaced-parts'])
  })

  it('are refused if they hold themselves, or expand enormously', () => {
    expect(() => read(nested(3, '#10011'))).toThrow(
      /line \d+: #\d+ \(MAPPED_ITEM\) places a part within itself/,
    )
    expect(() => read(nested(60))).toThrow(
      /#\d+ \(MAPPED_ITEM\): the number of placed bodies is [\d,]+, past the limit/,
    )
    expect(() => read(nested(9000))).toThrow(/past the limit/)
  })
})

describe('a damaged file', () => {
  const text = write(rod())
  it.each([
    ['cut off', text.slice(0, text.length / 2), /^line \d+: the file is cut off/],
    ['without its end', text.replace('END-ISO-10303-21;', ''), /^line \d+: the file is cut off/],
    ['of another kind', 'solid cube\nendsolid', /no STEP file/],
    [
      'without an entity',
      text.replace(/#\d+=VERTEX_POINT.*\n/, ''),
      /line \d+: #\d+ \(EDGE_CURVE\) refers to #\d+, which is not/,
    ],
    [
      'with an entity twice',
      text.replace(/#\d+=VERTEX_POINT.*\n/, '$&$&'),
      /^line \d+: #\d+ is defined a second time/,
    ],
    [
      'with a circular edge',
      text.replace(/(#\d+)(=ORIENTED_EDGE\('',\*,\*,)#\d+/, '$1$2$1'),
      /ORIENTED_EDGE\) refers to itself/,
    ],
    ['with a circular curve', text.replace(/(#\d+)(=SURFACE_CURVE\('',)#\d+/, '$1$2$1'), /refers to itself/],
    [
      'with a huge number',
      text.replace(/(CIRCLE\(.*,)3\./, '$11.E999'),
      /line \d+: expected a finite number/,
    ],
    ['with endless lists', text.replace(/(?<=EDGE_LOOP\('',)/, '('.repeat(1e5)), /lists within one another/],
    ['with only curves', write(library.bezierArc()), /no solids and no shells.*1 GEOMETRIC_CURVE_SET/],
  ])('is refused if it is %s', (_, content, message) => {
    expect(() => read(content)).toThrow(message)
  })

  it('gives a result or a refusal after any mutation', () => {
    const samples = [
      text,
      write(cone()),
      write({
        entities: [
          { layer: 'a', color: [1, 0, 0], shape: torus() },
          { layer: 'b', shape: sphere() },
        ],
      }),
      write(cone(), { curves: 'cubic' }),
    ]
    const outcomes = new Set()
    for (const seed of times(400)) {
      const random = randomSource(7919 * seed + 1)
      const pick = (items) => items[Math.floor(random(0, items.length))]
      const tokens = samples[seed % samples.length].split(/(#\d+|-?\d+\.?\d*(?:E-?\d+)?|\.[TF]\.|[A-Z_]{4,})/)
      const places = [...tokens.keys()].filter((k) => k % 2 === 1)
      const at = pick(places)
      const alike = places.filter(
        (k) =>
          /\d/.test(tokens[k][0]) === /\d/.test(tokens[at][0]) &&
          tokens[k].startsWith('#') === tokens[at].startsWith('#'),
      )
      tokens[at] = pick([
        tokens[pick(alike)],
        tokens[pick(alike)],
        pick(['0.', '-1.', '1.E20', '1.E-300', '$', '()', '.F.', '']),
      ])
      try {
        for (const { shape } of read(tokens.join('')).entities)
          expect(area(JSON.parse(JSON.stringify(shape)))).toBeGreaterThan(0)
        outcomes.add('read')
      } catch (error) {
        expect(error, `seed ${seed}: ${error.stack}`).toBeInstanceOf(RationalError)
        outcomes.add(error.code)
      }
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'malformed-file']))
  })
})
