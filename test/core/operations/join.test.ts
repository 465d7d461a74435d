import fc from 'fast-check'
import { expect, test } from 'vitest'
import { joinPaths, joinPieces } from '../../../core/operations/join/joinPaths'
import { reverse } from '../../../core/operations/rewrite'
import { asPath } from '../../../core/shapes/parts'
import { curveOf, randomSource, seeded, shuffled, sidesOf, xy } from '../../support/random'

const square = (x, y) => sidesOf(xy(x, y, x + 1, y, x + 1, y + 1, x, y + 1))
const summary = (paths) =>
  paths.map(({ closed, segments }) => (closed ? 'closed ' : 'open ') + segments.length).sort()

function scrambled(lines, seed, noise) {
  const random = randomSource(seed)
  const shaken = lines.map((line) =>
    curveOf(...line.controlPoints.map((point) => point.map((value) => value + random(-noise, noise)))),
  )
  return shuffled(shaken, random).map((line) => (random() < 0.5 ? reverse(line) : line))
}

const cases = [
  ['touching squares', [...square(0, 0), ...square(1, 1)], ['closed 4', 'closed 4']],
  ['a spur', [...square(0, 0), curveOf([1, 1], [2, 3])], ['closed 4', 'open 1']],
  [
    'a bridge',
    [...square(0, 0), ...square(3, 0), curveOf([1, 0], [3, 0])],
    ['closed 4', 'closed 4', 'open 1'],
  ],
  ['a speck', sidesOf(xy(0, 0, 1, 0, 1, 1e-4, 1, 1, 0, 1)), ['closed 5']],
  ['a point', sidesOf(xy(0, 0, 1, 0, 1, 0, 1, 1, 0, 1)), ['closed 5']],
  ['a lone speck', [curveOf([0, 0], [1e-4, 0])], ['open 1']],
  ['a run of specks', sidesOf(xy(0, 0, 1e-4, 0, 2e-4, 0, 3e-4, 0)).slice(0, 3), ['open 3']],
]

test.each(cases)('joins %s in any order and direction', (_, lines, expected) => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, 1e-7), (seed, noise) => {
      expect(summary(joinPaths({ tolerance: 1e-3 }, scrambled(lines, seed, noise)))).toEqual(expected)
    }),
    seeded(),
  )
})

test('loses nothing, moves nothing too far and leaves no gap, on any input', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(0, 0.01, 0.3, 1.5, 1e9),
      fc.constantFrom(0, 0.004, 0.3),
      (seed, tolerance, noise) => {
        const random = randomSource(seed)
        const node = () => [Math.floor(random(0, 4)), Math.floor(random(0, 4))]
        const lines = scrambled(
          Array.from({ length: 20 }, () => curveOf(node(), node())),
          seed,
          noise,
        )
        const tagged = lines.map((line, k) => asPath({ ...line, color: [k, 0, 0, 1] }))
        const { paths, largestMove } = joinPieces(tagged, tolerance)
        expect(largestMove).toBeLessThanOrEqual(tolerance)
        const tags = paths.flatMap((path) => path.segments.map((segment) => segment.color[0]))
        expect(tags.sort((a, b) => a - b)).toEqual(lines.map((_, k) => k))
        for (const { segments, closed } of paths) {
          const ends = segments.map((segment) => segment.controlPoints[1])
          const starts = [...segments.slice(1), ...(closed ? [segments[0]] : [])].map(
            (segment) => segment.controlPoints[0],
          )
          expect(starts).toEqual(ends.slice(0, starts.length))
        }
      },
    ),
    seeded(400),
  )
})

test('pairs the nearest ends, keeps order and direction, and promotes to 3D', () => {
  const pieces = [curveOf([0, 0], [1, 0]), curveOf([1, 0.05], [1, 5]), curveOf([2, 0, 1], [1.01, 0, 0])]
  const { paths, largestMove } = joinPieces(pieces.map(asPath), 0.1)
  expect(paths.map((path) => path.segments.map((segment) => segment.controlPoints[1]))).toEqual([
    [
      [1, 0, 0],
      [2, 0, 1],
    ],
    [[1, 5]],
  ])
  expect(largestMove).toBeCloseTo(0.01, 12)
})

test.each([
  [0, 0],
  [1e-6, 1e-9],
])('pairs thousands of spokes at one hub (tolerance %s)', (tolerance, noise) => {
  const spokes = Array.from({ length: 6000 }, (_, k) => curveOf([0, 0], [Math.cos(k), Math.sin(k)]))
  expect(joinPaths({ tolerance }, scrambled(spokes, 1, noise))).toHaveLength(3000)
})

test('a huge tolerance still closes each outline on itself', () => {
  const lines = Array.from({ length: 1000 }, (_, k) => square(3 * k, 0)).flat()
  expect(summary(joinPaths({ tolerance: 1e9 }, scrambled(lines, 1, 1e-3)))).toEqual(
    Array(1000).fill('closed 4'),
  )
})
