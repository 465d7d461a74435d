import { describe, expect, it } from 'vitest'
import { controlPoints, messages, read, samplePoints } from './helpers'

const path = (data) => read(`<path d="${data}"/>`).entities

function expectOnEllipse(entity, [x, y], a, b = a) {
  for (const point of samplePoints(entity)) {
    expect(Math.hypot((point[0] - x) / a, (point[1] - y) / b)).toBeCloseTo(1, 13)
  }
}

const expectNear = (actual, expected) =>
  expect(actual.flat(2)).toEqual(expected.flat(2).map((value) => expect.closeTo(value, 11)))

describe('path data', () => {
  it('reflects a handle only after a curve of the same kind', () => {
    const [entity] = path('M0 0C1 1 2 1 3 0S5 -1 6 0T7 0T8 1S9 9 10 0')
    expectNear(
      controlPoints(entity)
        .slice(1)
        .map((points) => points[1]),
      [
        [4, 1],
        [6, 0],
        [8, 0],
        [8, -1],
      ],
    )
  })

  it('draws on from the start after Z', () => {
    const entities = path('M1 1h4v4zl0 2m1 1 1 0')
    expect(entities.map(({ shape }) => shape.closed)).toEqual([true, false, false])
    expectNear(entities.slice(1).flatMap(controlPoints), [
      [
        [1, -1],
        [1, -3],
      ],
      [
        [2, -4],
        [3, -4],
      ],
    ])
  })

  it.each(['z', ''])('adds no sliver where relative steps return within rounding (%s)', (end) => {
    const [{ shape }] = path(`m.1 .1 .2 0 0 .7 -.2 -.7${end}`)
    expect([shape.closed, shape.segments.length]).toEqual([true, 3])
  })

  it('keeps a real gap, however small', () => {
    expect(path('M0 0h9v9L0 1e-9')[0].shape.closed).toBe(false)
  })

  it.each([
    ['0 0', [5, 0], 1],
    ['0 1', [0, -5], 1],
    ['1 0', [0, -5], 3],
    ['1 1', [5, 0], 3],
  ])('picks the arc for the flags %s', (flags, center, quarters) => {
    const [entity] = path(`M0 0A5 5 0 ${flags} 5 5`)
    expectOnEllipse(entity, center, 5)
    expect(entity.shape.segments).toHaveLength(quarters)
  })

  it('scales small radii up, reads packed flags, and takes a zero radius for a line', () => {
    expectOnEllipse(path('M0 0a1 2 0 0110 0')[0], [5, 0], 5, 10)
    expectNear(controlPoints(path('M0 0A0 2 0 0 1 3 4')[0]), [
      [
        [0, 0],
        [3, -4],
      ],
    ])
  })

  it('keeps the centre of a half circle whose chord is rounded', () => {
    for (let x = 0.1; x < 9; x += 0.37)
      expectOnEllipse(path(`M${x} 0a.7 .7 0 0 1 1.4 0`)[0], [x + 0.7, 0], 0.7)
  })

  it('keeps the sagitta of a nearly straight arc', () => {
    const middle = samplePoints(path('M0 0A1e12 1e12 0 0 1 100 0')[0], 2)[1]
    expect(middle[1] / (50 ** 2 / 2e12)).toBeCloseTo(1, 4)
  })

  it('reads 200,000 repeats of one command', () => {
    expect(path(`m0 0${' 1 1'.repeat(200_000)}`)[0].shape.segments).toHaveLength(200_000)
  })
})

describe('shapes and placement', () => {
  it('gives exact circles and ellipses under a transform', () => {
    const { entities } = read(
      '<circle cx="1" r="2" transform="rotate(90) scale(3 1)"/><ellipse rx="4" ry="1"/>',
    )
    expectOnEllipse(entities[0], [0, -3], 2, 6)
    expectOnEllipse(entities[1], [0, 0], 4, 1)
  })

  it.each([
    ['', 4],
    ['rx="1"', 8],
    ['ry="3"', 6],
    ['rx="99"', 4],
    ['rx="0" ry="2"', 4],
  ])('rounds a rectangle by %s into %i segments', (radii, count) => {
    const [{ shape }] = read(`<rect x=".1" y=".7" width="10" height="6" ${radii}/>`).entities
    expect([shape.closed, shape.segments.length]).toEqual([true, count])
  })

  it.each([
    ['width="96" height="96"', [25.4, -25.4]],
    ['', [25.4, -25.4]],
    ['width="100%" height="100%" viewBox="48 0 96 96"', [12.7, -25.4]],
    ['width="2in" viewBox="0 0 96 192"', [50.8, -50.8]],
    ['height="72pt" viewBox="0 0 192 96"', [25.4, -25.4]],
    ['width="4cm" height="2cm" viewBox="0 0 96 96"', [30, -20]],
    ['width="4cm" height="2cm" viewBox="0 0 96 96" preserveAspectRatio="none"', [40, -20]],
    ['width="100%" style="width: 96mm" viewBox="0 0 96 96"', [96, -96]],
  ])('reads the page %s into millimetres', (root, end) => {
    expectNear(controlPoints(read('<line x2="96" y2="96"/>', root).entities[0])[0][1], end)
  })

  it('says when it assumes a size', () => {
    expect(messages(read('<circle r="1"/>', 'viewBox="0 0 9 9"'))).toMatch(/96 to the inch/)
    expect(messages(read('<circle r="1%"/>', ''))).toMatch(/300 by 150/)
    expect(messages(read('<circle r="1"/>', ''))).toBe('')
  })

  it('moves a use inside its transform, and fits a symbol to it', () => {
    const { entities } = read(`<symbol id="s" viewBox="-1 -1 2 2"><circle id="c" r="1"/></symbol>
      <use href="#c" x="5" transform="scale(2)"/><use xlink:href="#s" y="10" width="8" height="4"/>`)
    expect(entities).toHaveLength(2)
    expectOnEllipse(entities[0], [10, 0], 2)
    expectOnEllipse(entities[1], [4, -12], 2)
  })
})
