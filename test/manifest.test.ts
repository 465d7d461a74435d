import { readFileSync } from 'node:fs'
import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import manifest from '../manifest.json'
import { peerDependencies } from '../package.json'
import * as library from '../plugin/index'
import { readExports } from '../scripts/exports.mjs'
import { REFERENCE, referencePage } from '../scripts/reference.mjs'
import { call, points } from './support/operations'

const { RationalError } = library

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
