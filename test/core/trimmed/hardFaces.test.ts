import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { AS_INPUT, crossingsOf } from '../../../core/queries/outlines/crossings'
import { meridianOf, patchesOf } from '../../../core/shapes/carriers'
import { reversePath } from '../../../core/curves/edit'
import { makePath, makeRegion } from '../../../core/shapes/make'
import { enforceSoundSolid } from '../../../core/solids/sound'
import { pointOnFace } from '../../../core/surfaces/edit'
import { crossingIn } from '../../../core/trimmed/crossingLoops'
import { domainHolds, domainOf } from '../../../core/trimmed/domain'
import { carrierGridOf } from '../../../core/trimmed/grid'
import { parameterCurvesOn } from '../../../core/trimmed/parameterCurves'
import { HARD_FACES } from '../../support/hardFaces'
import { curveOf, randomSource, times } from '../../support/random'
import { solidOf } from '../../support/trimmedSolids'

/** Every `stride`-th face; `SWEEP` takes more. */
const someFaces = (stride) => HARD_FACES.filter((_, k) => k % stride < times(1).length)

function expectDomain({ area, depthAt, solidOn }, carrier, isReversed) {
  const solid = solidOn(carrier, isReversed)
  expect(Math.abs(core.area(solid) - area)).toBeLessThan(2e-8)
  const wrong = patchesOf(carrier).flatMap((column, i) =>
    column.flatMap((patch, j) =>
      [
        [0, 0.1],
        [0.03, 1],
        [0.5, 0.5],
        [1, 0.97],
      ].filter(([u, v]) => {
        const depth = depthAt(pointOnFace(patch, u, v))
        return Math.abs(depth) > 1e-6 && domainHolds(domainOf(solid, 0), i + u, j + v) !== depth > 0
      }),
    ),
  )
  expect(wrong).toEqual([])
  expect(enforceSoundSolid(solid)).toBe(true)
}

describe('a face that touches the sides of its patches', () => {
  it.each(someFaces(5))('has its area and its points: $name', (face) =>
    expectDomain(face, face.carrier, face.name.length % 2 === 0),
  )

  it.each(someFaces(37))('has them on a revolve too: $name', (face) => {
    const { origin, axis, xAxis, sweep } = face.carrier
    expectDomain(face, { kind: 'revolve', origin, axis, xAxis, sweep, meridian: meridianOf(face.carrier) })
  })
})

const TORUS = HARD_FACES.find(({ carrier }) => carrier.kind === 'torus').carrier

describe('loops round a torus', () => {
  const ring = (radius, z) =>
    core.transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, z, 1], core.bezierCircle({ radius }))

  it.each([[[[1]]], [[[1], [2]]]])('bound nothing unless they go round it both ways: %j', (loops) => {
    const paths = [ring(2, 1), ring(2, -1)].slice(0, loops.length).map((shape) => shape.paths?.[0] ?? shape)
    expect(() => domainOf(solidOf(paths, [[TORUS, loops]]), 0)).toThrow(/bound no part/)
  })
})

describe('the parameter curves of a segment', () => {
  it('are kept for a reach that is larger, or about the same', () => {
    const [segment] = HARD_FACES.find(({ carrier }) => carrier === TORUS).solidOn(TORUS).edges[1].path
      .segments
    const at = (reach) =>
      parameterCurvesOn({ grid: carrierGridOf(TORUS), segment, reach, refuseAt: expect.unreachable }, 0, 1)
    const first = at(1e-6)
    expect(at(1e-5)).toBe(first)
    expect(at(0.9e-6)).toBe(first)
    expect(at(1e-8)).not.toBe(first)
  })
})

describe('loops that cross', () => {
  const leeway = { margin: 1e-7, marginAt: () => 1e-7 }
  const circle = (radius, center) => {
    const shape = core.bezierCircle({ radius, center })
    return shape.paths?.[0] ?? shape
  }

  it.each([0, 0.3, Math.PI / 2])('are told from loops that touch, in the direction %d', (angle) => {
    const crosses = (depth) => {
      const center = [Math.cos(angle), Math.sin(angle)].map((value) => value * (0.25 + depth))
      return (
        crossingIn(makeRegion([circle(1, [0, 0]), reversePath(circle(0.75, center))]), leeway) !== undefined
      )
    }
    expect([-1e-6, 0, 5e-8, 1e-6, 1e-3, 0.5].map(crosses)).toEqual([false, false, false, true, true, true])
  })

  it('are those in which the search for intersections finds a crossing', () => {
    const random = randomSource(5)
    const verdicts = times(100).map(() => {
      const near = (k) => [Math.cos(k * 0.7) + random(-0.6, 0.6), Math.sin(k * 0.7) + random(-0.6, 0.6)]
      const points = Array.from({ length: 9 }, (_, k) => near(k))
      const segments = [0, 3, 6].map((k) => curveOf(...[0, 1, 2, 3].map((j) => points[(k + j) % 9])))
      const region = makeRegion([makePath(segments, true)])
      const crosses = crossingIn(region, leeway) !== undefined
      expect(crosses).toBe(crossingsOf(region, AS_INPUT).length > 0)
      return crosses
    })
    expect(new Set(verdicts).size).toBe(2)
  })
})
