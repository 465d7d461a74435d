import { createRequire } from 'node:module'
import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { bezierCircle, bezierSphere, RationalError } from '../../../../core/index'
import { defineDesign } from '../../../../plugin/host/design/defineDesign'

const require = createRequire(import.meta.url)
const commandValues = require('@jscad/core/src/parameters/getParameterDefinitionsAndValues')
const applyDefinitions = require('@jscad/core/src/parameters/applyParameterDefinitions')

const echo = (definition) => defineDesign({ parameters: [{ name: 'p', ...definition }], build: (v) => v })

/** What `build` gets after the host's own casts: of a typed word, and of a form's value, cast twice. */
const viaCommand = (design, typed) => design.build(commandValues(design, typed).parameterValues)
function viaWebApp(design, form) {
  const definitions = design.getParameterDefinitions()
  const { parameterValues } = commandValues({ getParameterDefinitions: () => definitions }, form)
  return design.build(applyDefinitions(parameterValues, definitions))
}

describe('a plain design', () => {
  const getParameterDefinitions = () => [
    { name: 'wall-size', type: 'Number', initial: 1, min: 2 },
    { name: 'big', type: 'checkbox', checked: true },
  ]
  const main = ({ 'wall-size': size, big }) => [bezierCircle({ radius: big ? 10 * size : size }), 'a note']
  const design = defineDesign({ main, getParameterDefinitions, tolerance: 0.001 })

  it('gives JSCAD geometry, and keeps the shapes exact for others', () => {
    const [disc, ...others] = design.main({ 'wall-size': '3', big: 'false' })
    expect([modeling.measurements.measureArea(disc), others]).toEqual([expect.closeTo(9 * Math.PI, 1), []])
    expect(design.build()[0]).toEqual(bezierCircle({ radius: 10 }))
  })

  it('checks what the user sets, but takes its own starting values back from the form', () => {
    expect(viaWebApp(design, {})[0]).toEqual(bezierCircle({ radius: 10 }))
    expect(() => viaCommand(design, { 'wall-size': '1.5' })).toThrow(RationalError)
  })
})

describe('values', () => {
  it.each([
    [{ type: 'checkbox', initial: true }, 'false', false],
    [{ type: 'checkbox', checked: true }, '0', false],
    [{ type: 'checkbox' }, 'Yes', true],
    [{ type: 'int' }, '1e3', 1000],
    [{ type: 'slider', min: 0, max: 1, step: 0.1 }, '0.7071', 0.7071],
    [{ type: 'float', optional: true, initial: 2 }, '', undefined],
    [{ type: 'choice', values: [1, 2], captions: ['one', 'two'] }, 'two', 2],
    [{ type: 'color' }, 'ff0000', [1, 0, 0, 1]],
    [{ type: 'color', initial: [0, 0, 0, 0.5] }, '#0000FF', [0, 0, 1, 0.5]],
    [{ type: 'text' }, '007', '007'],
  ])('%j reads %j from the command line', (definition, typed, expected) => {
    expect(viaCommand(echo(definition), { p: typed })).toEqual({ p: expected })
  })

  it.each([
    { values: [true, false] },
    { values: [3, 4, 'auto'] },
    { values: ['01', '02'] },
    { values: ['10', '10mm'] },
    { values: [0, 1], captions: ['1', '2'] },
    { values: ['a', 'b'], captions: ['b', 'a'] },
  ])('every choice of %j survives both hosts', (choices) => {
    choices.values.forEach((value, k) => {
      const design = echo({ type: 'choice', ...choices, initial: value })
      const [field] = design.getParameterDefinitions()
      const shown = field.captions.findIndex((c) => c.trim() === String(choices.captions?.[k] ?? value))
      expect(field.initial).toBe(field.values[shown])
      expect(viaCommand(design, {}).p).toBe(value)
      expect(viaCommand(design, { p: String(value) }).p).toBe(value)
      expect(viaWebApp(design, { p: String(field.values[shown]) }).p).toBe(value)
    })
  })

  it.each([
    [{ type: 'float', min: 1, max: 5, initial: 2 }, '9', 'a number from 1 to 5, but is 9'],
    [{ type: 'float', min: 1, max: 5, initial: 2 }, 'abc', 'a number from 1 to 5, but is "abc"'],
    [{ type: 'float', above: 0, below: 1, initial: 0.5 }, '1', 'a number above 0 and below 1'],
    [{ type: 'float' }, '', 'a number, but is ""'],
    [{ type: 'float' }, '1e999', 'a number'],
    [{ type: 'float' }, '1,5', 'a number, but is "1,5" (write a decimal point'],
    [{ type: 'int', min: 1 }, '2.7', 'a whole number of at least 1'],
    [{ type: 'checkbox' }, 'maybe', 'true or false'],
    [{ type: 'radio', values: ['a', 'b'] }, 'c', 'one of "a", "b"'],
    [{ type: 'color' }, 'reddish', 'a colour'],
    [{ type: 'text', maxLength: 2 }, 'abc', 'text of at most 2'],
    [{ type: 'checkbox' }, undefined, 'followed by a value'],
  ])('%j refuses %j', (definition, typed, expected) => {
    expect(() => viaCommand(echo(definition), { p: typed })).toThrow(`parameter p must be ${expected}`)
  })

  it('leaves out groups and stale names, but refuses a misspelt one on the command line', () => {
    const parameters = [
      { name: 'Main sizes', type: 'group' },
      { name: 'tint', type: 'color', initial: [0.123, 0, 0, 0.5] },
    ]
    const design = defineDesign({ parameters, build: (values) => values })
    expect(viaWebApp(design, { Main_sizes: 'closed', old: '1' })).toEqual({ tint: [0.123, 0, 0, 0.5] })
    expect(() => viaCommand(design, { tnit: 'red' })).toThrow('no parameter "tnit": it has tint')
    expect(viaCommand(design, { unit: 'inch' })).toHaveProperty('tint')
  })
})

describe('definitions', () => {
  it.each([
    [{ name: 'wall-width', type: 'float' }, /name must be letters/],
    [{ name: 'format', type: 'text' }, /exporter/],
    [{ name: '__proto__', type: 'text' }, /every JavaScript object/],
    [{ type: 'vector' }, /type must be one of/],
    [{ type: 'float', min: 2, max: 1 }, /max must be at least/],
    [{ type: 'float', min: 2, initial: 1 }, /initial must be a number of at least 2/],
    [{ type: 'choice', values: [] }, /at least one/],
    [{ type: 'choice', values: [1, '1.0'] }, /twice/],
    [{ type: 'choice', values: [1, 2], captions: ['a'] }, /captions/],
  ])('refuses %j', (definition, message) => {
    expect(() => echo(definition)).toThrow(RationalError)
    expect(() => echo(definition)).toThrow(message)
  })

  it('refuses a name twice, and a design without build', () => {
    const twice = ['int', 'text'].map((type) => ({ name: 'a', type }))
    expect(() => defineDesign({ parameters: twice, build: () => [] })).toThrow(/already taken/)
    expect(() => defineDesign({})).toThrow(/build must be a function/)
  })

  it('gives the web app only sliders that it does not round, and checkboxes that it accepts', () => {
    const field = (definition) => echo(definition).getParameterDefinitions()[0]
    expect(field({ type: 'slider', min: 1, max: 9, initial: 3 }).type).toBe('slider')
    expect(field({ type: 'slider', min: 1, max: 9, step: 0.5, initial: 2.5 }).type).toBe('float')
    expect(field({ type: 'slider', min: 1, max: 200, initial: 150 }).type).toBe('float')
    expect(field({ type: 'checkbox', initial: true })).toMatchObject({ checked: true, initial: true })
  })
})

describe('main', () => {
  const { geom2, geom3 } = modeling.geometries

  it('gives host geometry at the tolerance that the design chooses', () => {
    const cube = modeling.primitives.cube()
    const design = defineDesign({
      parameters: [{ name: 'error', type: 'float', initial: 0.1 }],
      tolerance: ({ error }) => error,
      build: () => [bezierCircle({ radius: 10 }), false, [[cube, null], bezierSphere()]],
    })
    for (const error of [0.1, 0.01]) {
      const [disc, passed, ball] = structuredClone(design.main({ error }))
      const sags = geom2.toSides(disc).map(([a, b]) => 10 - Math.hypot(a[0] + b[0], a[1] + b[1]) / 2)
      expect(Math.max(...sags)).toBeLessThanOrEqual(error)
      expect(Math.max(...sags)).toBeGreaterThan(error / 5)
      expect(passed).toEqual(cube)
      expect(geom3.isA(ball)).toBe(true)
    }
    expect(design.build()[0].type).toBe('bezierRegion')
  })

  it('waits for an async build, and refuses what cannot be drawn', async () => {
    expect(geom2.isA((await defineDesign({ build: async () => bezierCircle() }).main())[0])).toBe(true)
    expect(defineDesign({ build: () => {} }).main).toThrow(/return missing/)
    expect(defineDesign({ build: () => [bezierCircle(), [7]] }).main).toThrow(/result\[1\]\[0\] is 7/)
  })
})
