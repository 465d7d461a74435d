// What a polynomial fit of a surface must be, measured without its proof.
import { expect } from 'vitest'
import * as core from '../../core/index'
import { controlPointsOf } from '../../core/shapes/flatness'
import { controlBox } from '../../core/shapes/parts'
import { coordinateRounding } from '../../core/numeric/tolerances'
import { anyParameters, plainFacePoint } from './surfaces'

export const throughJson = (shape) => JSON.parse(JSON.stringify(shape))

export const facesIn = (shape) =>
  shape.patches ?? shape.faces?.flatMap(({ carrier }) => carrier.patches?.flat() ?? []) ?? [shape]

/** Parameters that also come close to the sides, where uneven weights crowd the shape. */
function crowdedParameters(face, random) {
  if (random() < 0.5) return anyParameters(face, random)
  const [a, b, c, d] = [0, 1, 2, 3].map(() => 10 ** random(-5, 0))
  return face.type === 'bezierPatch' ? [a / (a + b), c / (c + d)] : [a / (a + b + c), b / (a + b + c)]
}

/** The largest distance from random points of some faces to a shape, less what evaluating them rounds. */
export function sampledDistance(faces, shape, random, count) {
  const distances = Array.from({ length: count }, () => {
    const face = faces[Math.floor(random(0, faces.length))]
    const point = plainFacePoint(face, ...crowdedParameters(face, random))
    return core.closestPoint({ point }, shape).distance
  })
  return Math.max(...distances) - coordinateRounding(controlBox([shape]))
}

export function expectPolynomial(shape, degree) {
  const paths = shape.caps?.flatMap((cap) => cap.paths) ?? shape.edges.map(({ path }) => path)
  const parts = [...facesIn(shape), ...paths.flatMap(({ segments }) => segments)]
  expect(parts.every(({ weights }) => weights.flat().every((weight) => weight === 1))).toBe(true)
  const lengths = parts.flatMap(({ weights }) => [weights.length, weights[0].length ?? 0])
  expect(lengths.every((length) => length <= degree + 1)).toBe(true)
  expect((shape.faces ?? []).every(({ carrier }) => ['plane', 'spline'].includes(carrier.kind))).toBe(true)
  expect(controlPointsOf(shape).flat().every(Number.isFinite)).toBe(true)
}

/** Fits a surface, and checks the bound in both directions. `reached` is the largest distance that was found. */
export function checkedFit(options, surface, random, count = 40) {
  const { shape, errorBound } = core.toPolynomial(options, surface)
  expect(shape.type).toBe('bezierSurface')
  expectPolynomial(shape, Math.max(...[options.degree ?? 3].flat()))
  expect(errorBound).toBeLessThanOrEqual(options.tolerance ?? Infinity)
  const reached = Math.max(
    sampledDistance(facesIn(surface), shape, random, count),
    sampledDistance(shape.patches, surface, random, count),
  )
  expect(reached).toBeLessThanOrEqual(errorBound)
  return { shape, errorBound, reached }
}

/** The fit is closed, also as read back, and encloses what the original does. */
export function expectSameBody({ shape, errorBound }, original) {
  const volume = core.volume(original)
  const slack = 1.1 * errorBound * core.area(original) + 1e-9 * volume
  expect(Math.abs(core.volume(throughJson(shape)) - volume)).toBeLessThanOrEqual(slack)
}
