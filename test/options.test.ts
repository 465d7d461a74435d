import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { checkOptions } from '../core/numeric/checks'
import { listenForUnknownKeys } from '../core/numeric/unknownKeys'
import manifest from '../manifest.json'
import * as library from '../plugin/index'
import { call } from './support/operations'

const { bezierCircle, bezierCurve, defineDesign, parametersFor, RationalError } = library

const withOptions = manifest.operations.filter((operation) => operation.arguments.includes('options'))

/** Every text that is one edit from `name`, by `letters`. */
function editsOf(name, letters = 'q') {
  const edits = [...`${name} `].flatMap((_, k) => {
    const [before, after] = [name.slice(0, k), name.slice(k)]
    return [
      before + after.slice(1),
      before + after.slice(1, 2) + after.slice(0, 1) + after.slice(2),
      before + after.slice(0, 1).toUpperCase() + after.slice(1),
      ...[...letters].flatMap((letter) => [before + letter + after, before + letter + after.slice(1)]),
    ]
  })
  return [...new Set([...edits, name.toUpperCase(), name.toLowerCase()])].filter((edit) => edit !== name)
}

function errorOf(action) {
  try {
    action()
  } catch (error) {
    return error
  }
}

function expectMisspelt(action, written, meant) {
  const error = errorOf(action)
  expect(error, written).toBeInstanceOf(RationalError)
  expect(error.code).toBe('invalid-argument')
  expect(error.message).toMatch(new RegExp(`no option "${written}": did you mean .*"${meant}"`))
}

function heardDuring(action) {
  const heard = []
  const stop = listenForUnknownKeys((owner, key) => heard.push(`${owner}: ${key}`))
  try {
    action()
  } finally {
    stop()
  }
  return heard
}

describe('the rule', () => {
  it('refuses exactly the words that one edit makes', () => {
    const words = ['']
    for (const word of words) if (word.length < 5) words.push(...[...'abc'].map((letter) => word + letter))
    for (const name of ['a', 'ab', 'aab', 'abca']) {
      const refused = words.filter((word) =>
        errorOf(() => checkOptions('f', { [word]: 1 }, { [name]: true })),
      )
      expect(new Set(refused)).toEqual(new Set(editsOf(name, 'abc').filter((edit) => !/[A-Z]/.test(edit))))
    }
  })

  it('takes what is undefined for not given', () => {
    expect(bezierCircle({ raduis: undefined })).toEqual(bezierCircle())
    expect(bezierCircle({ raduis: 5, radius: 2 })).toEqual(bezierCircle({ radius: 2 }))
    expectMisspelt(() => bezierCircle({ raduis: 5, radius: undefined }), 'raduis', 'radius')
    expect(heardDuring(() => bezierCircle({ diameter: undefined }))).toEqual([])
  })

  it('passes what programs spread into options', () => {
    const ball = library.bezierSphere()
    const arch = bezierCurve({
      controlPoints: [
        [0, 0],
        [1, 2],
        [2, 0],
      ],
    })
    const ray = { origin: [0.1, 0.2, 5], direction: [0, 0, -1] }
    const [hit] = library.raycast({ ...ray, radius: 1 }, ball)
    expect(library.invert({ ...hit, points: [] }, ball)).toHaveLength(1)
    expect(library.createPicker(ball).pick({ ...hit, ...ray })).not.toBeNull()
    expect(bezierCurve({ ...arch })).toEqual(arch)
    expect(library.bezierSurface({ ...ball })).toEqual(ball)
    const values = { segments: 32, type: 'disc', x: 1, y: 2, color1: 'red', radius2: 3, constructor: 1 }
    expect(bezierCircle(values)).toEqual(bezierCircle())
    const identity = modeling.maths.mat4.create()
    const pixel = { x: 1, y: 1, z: 0, t: 0, width: 2, height: 2 }
    expect(library.rayFromPixel(pixel, { view: identity, projection: identity }).direction).toEqual([0, 0, 1])
  })
})

describe.each(withOptions)('$name', (operation) => {
  const names = operation.parameters.map(({ name }) => name)

  it('refuses every misspelling of an option that is not given', () => {
    for (const name of names) {
      for (const key of editsOf(name).filter((edit) => !names.includes(edit))) {
        expectMisspelt(() => call(operation, { [name]: undefined, [key]: 1 }), key, name)
      }
    }
  })

  it('tells of any other key under its own name, and of none of its options', () => {
    expect(heardDuring(() => call(operation, { unheardOf: 1 }))).toEqual([`${operation.name}: unheardOf`])
    for (const name of names) {
      expect(heardDuring(() => errorOf(() => call(operation, { [name]: null })))).toEqual([])
    }
  })

  it('has a form whose definitions have no unknown key', () => {
    const define = () =>
      defineDesign({ ...parametersFor(operation.name), read: undefined, build: () => null })
    expect(heardDuring(define)).toEqual([])
  })
})

it('covers methods and nested options', () => {
  const line = bezierCurve({
    controlPoints: [
      [0, 0],
      [1, 2],
    ],
  })
  const ray = { origin: [0, 0, 1], direction: [0, 0, -1] }
  expectMisspelt(() => library.createPicker(line).pick({ ...ray, radios: 1 }), 'radios', 'radius')
  expectMisspelt(() => library.mrep({}, line).preimagesAt([0, 0], { extent: true }), 'extent', 'extend')
  const ratios = { x: { numerator: [0, 1] }, y: { numerator: [0, 1], denominater: [1, 2] } }
  expectMisspelt(() => library.ratioCurve(ratios), 'denominater', 'denominator')
  expectMisspelt(() => parametersFor('bezierCircle', { ranges: { radius: { mx: 2 } } }), 'mx', 'max')
  expect(() => parametersFor('bezierCircle', { initial: { raduis: 2 } })).toThrow(/radius.*"raduis"/)
})

it('is not blinded by the tolerance that `register` fills in', () => {
  const { rational } = library.register(modeling, { tolerance: 0.1 })
  for (const name of ['toPath2', 'toGeom2', 'toGeom3', 'toGeometry', 'defineDesign']) {
    const operation = withOptions.find((listed) => listed.name === name)
    expectMisspelt(() => call(operation, { tolerence: 1 }, rational), 'tolerence', 'tolerance')
    expect(heardDuring(() => call(operation, { unheardOf: 1 }, rational))).toEqual([`${name}: unheardOf`])
  }
})

it('covers the definitions of parameters, by their type', () => {
  const define = (definition) => () => defineDesign({ parameters: [definition], build: () => null })
  expectMisspelt(define({ name: 'a', type: 'float', intial: 5 }), 'intial', 'initial')
  expectMisspelt(define({ name: 'a', type: 'int', Max: 5 }), 'Max', 'max')
  expectMisspelt(define({ name: 'a', type: 'checkbox', cheked: true }), 'cheked', 'checked')
  expectMisspelt(define({ name: 'a', type: 'text', maxlength: 5 }), 'maxlength', 'maxLength')
  expectMisspelt(define({ name: 'a', type: 'radio', value: [1] }), 'value', 'values')
  expectMisspelt(define({ name: 'a', tpye: 'float' }), 'tpye', 'type')
  expectMisspelt(define({ nam: 'a', type: 'float' }), 'nam', 'name')
  expect(heardDuring(define({ name: 'a', type: 'float', default: 1, value: 5 }))).toEqual([
    'parameter a of defineDesign: value',
  ])
})
