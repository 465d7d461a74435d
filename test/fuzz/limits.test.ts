// Past each limit the refusal names it, and comes before the work.
import modeling from '@jscad/modeling'
import { expect, it } from 'vitest'
import * as library from '../../plugin/index'
import { curveOf } from '../support/random'

const {
  bezierCircle,
  bezierCurve,
  bezierPatch,
  bezierSphere,
  bezierTriangle,
  toGeom3,
  toGeometry,
  toPolynomial,
} = library

const range = (count) => Array.from({ length: count }, (_, k) => k)
const zigzag = (degree) => range(degree + 1).map((k) => [k, k % 2])
const grid = (degree) => range(degree + 1).map((i) => range(degree + 1).map((j) => [i, j, (i * j) % 3]))

const circle = bezierCircle()
const sphere = bezierSphere()
const twisted = curveOf([0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1])
const fan = bezierPatch({
  controlPoints: [1, 2].map((r) => [
    [r, 0],
    [r, r],
    [0, r],
  ]),
})
const dense = bezierPatch({ controlPoints: grid(17) })
const ray = { origin: [8, 8, 9], direction: [0, 0, -1] }

const CASES = {
  'limit of 64': {
    bezierCurve: () => bezierCurve({ controlPoints: zigzag(65) }),
    bezierPatch: () => bezierPatch({ controlPoints: grid(65) }),
    bezierTriangle: () => bezierTriangle({ controlPoints: grid(65).map((row, i) => row.slice(i)) }),
    nurbsCurve: () => library.nurbsCurve({ degree: 65, controlPoints: zigzag(70) }),
    nurbsSurface: () => library.nurbsSurface({ degrees: [65, 1], controlPoints: grid(70) }),
    ratioCurve: () => library.ratioCurve({ x: { numerator: range(66) }, y: { numerator: [0, 1] } }),
    elevateDegree: () => library.elevateDegree({ degree: 65 }, sphere),
    toPolynomial: () => toPolynomial({ degree: 65 }, circle),
  },
  'limit of 5,000,000': {
    count: () => library.divide({ count: 5e6 + 1 }, circle),
    spacing: () => library.divide({ spacing: 1e-6 }, circle),
    toPolynomial: () => toPolynomial({ tolerance: 1e-13, degree: 1 }, circle),
    leastSquares: () => toPolynomial({ tolerance: 1e-13, degree: 1, method: 'leastSquares' }, circle),
    'toPath2, by a tenth': () => library.toPath2({ tolerance: 1.8e-13 }, circle),
    toGeom2: () => library.toGeom2({ tolerance: 1e-13 }, circle),
    toGeom3: () => toGeom3({ tolerance: 8e-7 }, sphere),
    thickness: () => toGeom3({ tolerance: 1e-3, thickness: 1e9 }, sphere),
    'the rim of a flat sheet': () => toGeom3({ tolerance: 1e-12, thickness: 0.1 }, fan),
    'many surfaces': () => toGeometry({ tolerance: 1e-4 }, new Array(200).fill(sphere)),
    'many curves': () => toGeometry({ tolerance: 1e-8 }, new Array(300).fill(circle)),
    'a tube': () => toGeometry({ tolerance: 1e-13 }, twisted),
    register: () => library.register(modeling, { tolerance: 1e-9 }).hulls.hull(sphere),
  },
  'doubles can hold': Object.fromEntries(
    ['toPolynomial', 'toArcs', 'toPath2', 'toGeom2', 'toGeom3', 'toGeometry'].map((name) => {
      const far = (name === 'toGeom3' ? bezierSphere : bezierCircle)({ center: [1e12, 0, 0] })
      return [
        name,
        () =>
          library[name](
            { tolerance: 1e-6 },
            name === 'toArcs'
              ? library.transform(
                  modeling.maths.mat4.fromTranslation([], [1e12, 0, 0]),
                  curveOf([0, 0], [1, 2], [2, 0]),
                )
              : far,
          ),
      ]
    }),
  ),
  'limit of 512': {
    mrep: () => library.mrep({}, dense),
    degree: () => library.mrep({ degree: 512 }, twisted),
    invert: () => library.invert({ point: [0, 0, 0], method: 'mrep' }, dense),
    raycast: () => library.raycast({ ...ray, method: 'mrep' }, dense),
    intersections: () => library.intersections({ method: 'mrep' }, curveOf([8, 8, 9], [8, 8, -9]), dense),
  },
}

for (const [words, calls] of Object.entries(CASES)) {
  it.each(Object.keys(calls))(`%s: ${words}`, (name) => {
    const message = expect.stringContaining(words)
    expect(calls[name]).toThrow(expect.objectContaining({ code: 'limit-exceeded', message }))
  })
}

it('subdivides by default where the matrix would be too large', () => {
  const [{ point }] = library.raycast(ray, dense)
  expect(Math.hypot(point[0] - 8, point[1] - 8)).toBeLessThan(1e-9)
})
