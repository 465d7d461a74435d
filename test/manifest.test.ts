import { readFileSync } from 'node:fs'
import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import manifest from '../manifest.json'
import { peerDependencies } from '../package.json'
import * as library from '../plugin/index'
import { readExports } from '../scripts/exports.mjs'
import { REFERENCE, referencePage } from '../scripts/reference.mjs'

const { bezierArc, RationalError } = library

const points = [
  [0, 0],
  [1, 2],
  [3, 2],
  [4, 0],
  [6, 1],
]
const ring = bezierArc({ radius: 2 })

const GRID = { controlPoints: points.map((_, i) => points.map((_, j) => [i, j, i * j])) }

/** Valid values, by name, for what has no default. */
const SAMPLES = {
  modeling,
  build: () => ring,
  operationName: 'bezierCircle',
  controlPoints: points,
  points,
  start: points[0],
  apex: points[1],
  end: points[2],
  segments: [ring],
  paths: [ring],
  format: 'json',
  shape: ring,
  shapes: [ring],
  drawing: ring,
  point: [2, 0],
  origin: [0, 0, 5],
  direction: [0, 0, -1],
  a: ring,
  b: bezierArc({ radius: 2, center: [1, 0] }),
  surface: library.bezierSphere(),
  x: { numerator: [0, 1] },
  y: { numerator: [0, 1] },
  curve: ring.segments[0],
  patches: [library.bezierPatch(GRID)],
  profile: library.bezierCircle({ center: [3, 0] }),
  content: library.writeDrawing({ format: 'json' }, ring),
}

const IDENTITY = modeling.maths.mat4.create()

/** Where one operation needs something else. */
const SPECIAL = {
  bezierPatch: GRID,
  nurbsSurface: GRID,
  bezierTriangle: { controlPoints: GRID.controlPoints.map((row, i) => row.slice(i)) },
  mrep: { shape: ring.segments[0] },
  rayFromPixel: { x: 1, y: 1, width: 2, height: 2, camera: { view: IDENTITY, projection: IDENTITY } },
}

function call(operation, options) {
  const samples = { ...SAMPLES, ...SPECIAL[operation.name] }
  const required = operation.parameters.filter((p) => p.required).map(({ name }) => [name, samples[name]])
  const either = operation.name === 'divide' && !('spacing' in options) ? { count: 2 } : {}
  const all = { ...Object.fromEntries(required), ...either, ...options }
  return library[operation.name](
    ...operation.arguments.map((name) => (name === 'options' ? all : samples[name])),
  )
}

/** Without its functions, which are never equal. */
const dataOf = (result) => JSON.parse(JSON.stringify(result))

describe('manifest.json', () => {
  it('lists exactly the exported operations', () => {
    const exported = Object.keys(library).filter((name) => name !== 'RationalError')
    expect(manifest.operations.map(({ name }) => name).sort()).toEqual(exported.sort())
  })

  it('supports the host that the package asks for', () => {
    expect(manifest.hosts).toMatchObject(peerDependencies)
  })

  it('is what `register` adds, each operation in its namespace', () => {
    const { primitives, rational } = library.register(modeling)
    const listed = (namespace) =>
      Object.fromEntries(
        manifest.operations.filter((o) => o.namespace === namespace).map(({ name }) => [name, library[name]]),
      )
    expect(primitives, 'see plugin/host/register/operations.ts').toStrictEqual({
      ...modeling.primitives,
      ...listed('primitives'),
    })
    expect(rational, 'see plugin/host/register/operations.ts').toStrictEqual(listed('rational'))
  })

  it.each(manifest.operations)('describes $name truly', (operation) => {
    expect(['primitives', 'rational']).toContain(operation.namespace)
    expect(operation.summary).toMatch(/^[A-Z].*\.$/)
    expect(library[operation.name]).toHaveLength(
      operation.arguments.filter((name) => !name.startsWith('...')).length,
    )
    for (const { name, type, caption, required, min, max, above, below, ...rest } of operation.parameters) {
      const callWith = (value) => call(operation, { [name]: value })
      expect(caption).toBeTruthy()
      expect(() => callWith(Symbol()), name).toThrow(RationalError)
      if (required) expect(() => callWith(undefined), name).toThrow(RationalError)
      if ('default' in rest) expect(dataOf(callWith(rest.default)), name).toEqual(dataOf(callWith(undefined)))
      for (const value of rest.values ?? []) {
        if (operation.name !== 'readDrawing') expect(callWith(value)).toBeDefined()
      }
      for (const outside of [min - 1, max + 1, above, below].filter(Number.isFinite)) {
        const value = type === 'numbers' ? points.map(() => outside) : outside
        expect(() => callWith(value), `${name} = ${outside}`).toThrow(RationalError)
      }
    }
  })
})

describe('the reference', () => {
  const exported = readExports()

  it('is what the TSDoc and the manifest say', async () => {
    expect(readFileSync(REFERENCE, 'utf8'), 'run `node scripts/reference.mjs`').toBe(
      await referencePage(exported),
    )
  })

  it.each(manifest.operations)(
    'has a description, an example and every option of $name',
    ({ name, parameters }) => {
      const overloads = exported.functions.get(name)
      expect(overloads[0].doc).not.toBe('')
      expect(overloads.flatMap(({ examples }) => examples).join()).toContain(`${name}(`)
      expect(new Set(overloads.flatMap(({ options }) => options.map((option) => option.name)))).toEqual(
        new Set(parameters.map((parameter) => parameter.name)),
      )
    },
  )

  it('describes every type, and each field but the `type` that names it', () => {
    const gaps = [...exported.types].flatMap(([name, { doc, fields = [] }]) => [
      ...(doc ? [] : [name]),
      ...fields
        .filter((field) => !field.doc && field.name !== 'type')
        .map((field) => `${name}.${field.name}`),
    ])
    expect(exported.types.has('Intersections')).toBe(true)
    expect(gaps).toEqual([])
  })
})
