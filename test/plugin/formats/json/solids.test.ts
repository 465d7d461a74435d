import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readJson } from '../../../../plugin/formats/json/read'
import { bezierSphere, readDrawing, toSolid, transform, volume, writeDrawing } from '../../../../plugin/index'
import { withGaps } from '../../../support/awkwardSolids'
import { BUILT_SOLIDS } from '../../../support/builtSolids'
import { randomSource } from '../../../support/random'
import { TRIMMED_SOLIDS } from '../../../support/trimmedSolids'

const { PI } = Math
const sample = readFileSync(new URL('samples/version-2.json', import.meta.url), 'utf8')
const read = (text) => readDrawing({ format: 'json' }, text)
const write = (drawing) => writeDrawing({ format: 'json', curves: 'exact' }, drawing)
const fileOf = (...shapes) =>
  JSON.stringify({ ...JSON.parse(sample), entities: shapes.map((shape) => ({ shape })) })
const built = (name) => structuredClone(toSolid({}, BUILT_SOLIDS[name].make()))
const moved = (x, y, path) => transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, 0, 1], path)

/** The tube of radii 3 and 1, with its bore moved along X. */
function tubeWithBoreAt(x) {
  const solid = built('tube of two outlines')
  const bore = solid.faces.find(({ carrier }) => carrier.radius < 2)
  bore.carrier.origin = bore.carrier.origin.with(0, x)
  for (const edge of bore.loops.flat().map(({ edge }) => solid.edges[edge])) {
    edge.path = moved(x, 0, edge.path)
    solid.vertices[edge.start] = edge.path.segments[0].controlPoints[0]
  }
  return solid
}

const insideOut = (solid) => ({
  ...solid,
  faces: solid.faces.map(({ carrier, isReversed, loops }) => ({
    carrier,
    isReversed: !isReversed,
    loops: loops.map((loop) =>
      loop.toReversed().map(({ edge, isForward }) => ({ edge, isForward: !isForward })),
    ),
  })),
})

describe('solids in our JSON', () => {
  it('opens the frozen sample of version 2 whole', () => {
    const drawing = read(sample)
    expect(drawing).toEqual({ units: 'mm', entities: JSON.parse(sample).entities, warnings: [] })
    const solids = drawing.entities.slice(1).map(({ shape }) => shape)
    expect(new Set(solids.flatMap(({ faces }) => faces.map(({ carrier }) => carrier.kind))).size).toBe(8)
    const volumes = [
      20 * PI,
      12 * PI,
      56 * PI ** 2 + (104 * PI) / 3,
      (28 * PI) / 3,
      (128 * PI) / 15,
      30 * PI,
      4,
    ]
    solids.forEach((solid, k) => expect(volume(solid)).toBeCloseTo(volumes[k], 4))
    expect(read(write(drawing))).toEqual(drawing)
  })

  it('writes version 2 only for a solid', () => {
    expect(JSON.parse(write(bezierSphere())).version).toBe(1)
    expect(JSON.parse(write([bezierSphere(), toSolid({}, bezierSphere())])).version).toBe(2)
  })

  it.each([
    ...Object.keys(BUILT_SOLIDS).map((name) => [name, () => built(name)]),
    ...Object.entries(TRIMMED_SOLIDS).map(([name, make]) => [name, () => make().solid]),
  ])(
    'takes back a sound solid, also with gaps: %s',
    (_, make) => {
      const solids = [make(), withGaps(make(), 1e-4, randomSource(1))]
      const { entities, warnings } = read(fileOf(...solids))
      expect(entities.map(({ shape }) => shape)).toEqual(JSON.parse(JSON.stringify(solids)))
      expect(warnings).toEqual([])
    },
    30_000,
  )

  it.each([
    [
      'an edge off its face',
      () => JSON.parse(JSON.stringify(built('cylinder')).replace(/"radius":[\d.]+/, '"radius":5.1')),
      /does not pass through its edge/,
    ],
    ['loops that cross', () => tubeWithBoreAt(2.5), /loops that cross, at \(2\.85, /],
    ['a hole outside its face', () => tubeWithBoreAt(9), /does not have the face on its left/],
    ['a body that is inside out', () => insideOut(built('cylinder')), /inside out/],
  ])('refuses %s, with the entity', (_, make, message) => {
    const text = fileOf(tubeWithBoreAt(1), make())
    expect(() => read(text)).toThrow(message)
    expect(() => read(text)).toThrow(
      expect.objectContaining({
        code: 'malformed-file',
        message: expect.stringMatching(/^entities\[1\]\.shape/),
      }),
    )
  })

  it('reports fields that a solid does not have, or not in that place', () => {
    const text = sample
      .replace('"kind":"cone"', '"kind":"cone","radius":2')
      .replace('"isForward":true', '"isForward":true,"note":1')
    expect(read(text).entities).toEqual(read(sample).entities)
    expect(read(text).warnings).toEqual([
      { code: 'unknown-fields', message: expect.stringMatching(/1 "note", 1 "radius"$/) },
    ])
  })

  it('forecasts the memory of the patches that a short file stands for', () => {
    const torus = built('torus')
    const text = fileOf({ ...torus, faces: Array(2000).fill(torus.faces[0]) })
    expect(() => readJson(text, 50 * text.length)).toThrow(/past the memory limit/)
  })
})
