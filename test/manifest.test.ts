import { describe, expect, it } from 'vitest'
import manifest from '../manifest.json'
import { peerDependencies } from '../package.json'
import * as library from '../plugin/index'

const { bezierArc, RationalError } = library

const points = [
  [0, 0],
  [1, 2],
  [3, 2],
  [4, 0],
  [6, 1],
]
const ring = bezierArc({ radius: 2 })

/** Valid values, by name, for what has no default. */
const SAMPLES = {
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
  content: library.writeDrawing({ format: 'json' }, ring),
}

function call(operation, options) {
  const required = operation.parameters.filter((p) => p.required).map(({ name }) => [name, SAMPLES[name]])
  const either = operation.name === 'divide' && !('spacing' in options) ? { count: 2 } : {}
  const all = { ...Object.fromEntries(required), ...either, ...options }
  return library[operation.name](
    ...operation.arguments.map((name) => (name === 'options' ? all : SAMPLES[name])),
  )
}

describe('manifest.json', () => {
  it('lists exactly the exported operations', () => {
    const exported = Object.keys(library).filter((name) => name !== 'RationalError')
    expect(manifest.operations.map(({ name }) => name).sort()).toEqual(exported.sort())
  })

  it('supports the host that the package asks for', () => {
    expect(manifest.hosts).toMatchObject(peerDependencies)
  })

  it.each(manifest.operations)('describes $name truly', (operation) => {
    expect(['primitives', 'rational']).toContain(operation.namespace)
    expect(operation.summary).toMatch(/^[A-Z].*\.$/)
    expect(library[operation.name]).toHaveLength(operation.arguments.length)
    for (const { name, type, caption, required, min, max, above, below, ...rest } of operation.parameters) {
      const callWith = (value) => call(operation, { [name]: value })
      expect(caption).toBeTruthy()
      expect(() => callWith(Symbol()), name).toThrow(RationalError)
      if (required) expect(() => callWith(undefined), name).toThrow(RationalError)
      if ('default' in rest) expect(callWith(rest.default), name).toEqual(callWith(undefined))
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
