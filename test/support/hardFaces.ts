// Single faces that touch, and are pinched at, the seams, sides, corners and poles of their carriers. Their edges are
// polynomials of the ninth degree, as a boolean's are. Each knows its area, and which of its carrier's points it holds.
import { chebyshevNodes, interpolate } from '../../core/bernstein/chebyshev'
import { elevate } from '../../core/bernstein/elevation'
import { add, addScaled, cross, dot, perpendicularTo, scale, unit } from '../../core/numeric/vectors'
import { makeCurve, makePath } from '../../core/shapes/make'
import { gap, plainPoint } from './random'
import { solidOf } from './trimmedSolids'

const { PI, sin, cos, abs, sqrt, hypot, atan2 } = Math
const TAU = 2 * PI
const UPRIGHT = { origin: [0, 0, 0], axis: [0, 0, 1], xAxis: [1, 0, 0], sweep: TAU }

const SPHERE = { kind: 'sphere', ...UPRIGHT, radius: 1, latitudes: [-PI / 2, PI / 2] }
const TORUS = { kind: 'torus', ...UPRIGHT, majorRadius: 2, minorRadius: 1, latitudes: [0, TAU] }
const CYLINDER = { kind: 'cylinder', ...UPRIGHT, origin: [0, 0, -2], radius: 1, height: 4 }
const CONE = { kind: 'cone', ...UPRIGHT, radii: [0, 1], height: 1 }

const around = (angle, radius, z) => [radius * cos(angle), radius * sin(angle), z]
const onTorus = (angle, latitude) => around(angle, 2 + cos(latitude), sin(latitude))
const wrapped = (angle) => angle - TAU * Math.round(angle / TAU)

/** Within 1e-10 of the function, which is given from one argument to another. */
function pathOf(pointAt, from, to) {
  const fit = (low, high) => {
    const at = (share) => pointAt(share === 1 ? high : low + share * (high - low))
    const points = chebyshevNodes(9).map(at)
    const rows = [0, 1, 2].map((axis) =>
      elevate(
        interpolate(
          points.map((point) => point[axis]),
          0,
        ).polynomial,
        9,
      ),
    )
    const curve = makeCurve(points.map((point, k) => (k % 9 === 0 ? point : rows.map((row) => row[k]))))
    if ([0.2, 0.5, 0.8].every((t) => gap(plainPoint(curve, t), at(t)) < 1e-10)) return [curve]
    return [...fit(low, (low + high) / 2), ...fit((low + high) / 2, high)]
  }
  return makePath(fit(from, to), false)
}

/** Each loop is a list of `[pointAt, ...arguments at its vertices]`. */
function sheetOf(carrier, loops, isReversed) {
  const paths = []
  const numbered = loops.map((loop) =>
    loop.flatMap(([pointAt, ...stops]) =>
      stops.slice(1).map((to, k) => paths.push(pathOf(pointAt, stops[k], to))),
    ),
  )
  return solidOf(paths, [[carrier, isReversed ? numbered.map(opposite) : numbered, isReversed]])
}

const opposite = (loop) => loop.map((k) => -k).reverse()
const backwards = (loop) => loop.map(([pointAt, ...stops]) => [pointAt, ...stops.reverse()]).reverse()

/** A face, and the rest of its closed carrier. `depthAt` is positive on the first. */
const bothSides = (
  name,
  carrier,
  loops,
  area,
  depthAt,
  total = carrier === SPHERE ? 4 * PI : 8 * PI * PI,
) => [
  { name, carrier, loops, area, depthAt },
  {
    name: `all but ${name}`,
    carrier,
    loops: loops.map(backwards),
    area: total - area,
    depthAt: (point) => -depthAt(point),
  },
]

/** The cap of the sphere that has this angular radius, touches `at`, and lies towards `heading` from it. */
function cap(at, heading, radius, start) {
  const east = at[2] ** 2 === 1 ? [1, 0, 0] : unit(cross([0, 0, 1], at))
  const toward = addScaled(scale(east, cos(heading)), cross(at, east), sin(heading))
  const axis = addScaled(scale(at, cos(radius)), toward, sin(radius))
  const u = addScaled(scale(at, sin(radius)), toward, -cos(radius))
  const pointAt = (t) =>
    addScaled(at, addScaled(scale(u, -2 * sin(t / 2) ** 2), cross(axis, u), sin(t)), sin(radius))
  return {
    loop: [[pointAt, start, start + 2, start + TAU]],
    area: 4 * PI * sin(radius / 2) ** 2,
    depthAt: (point) => dot(point, axis) - cos(radius),
  }
}

const PLACES = {
  'a pole': [0, 0, 1],
  'a corner': [1, 0, 0],
  'the seam': [0.6, 0, -0.8],
  'a side': [0, 0.8, 0.6],
}

function* onSphere() {
  for (const [place, at] of Object.entries(PLACES)) {
    for (const heading of [0, PI / 2, PI, 0.7]) {
      for (const start of [0, 1]) {
        const name = `at ${place}, heading ${heading}, from ${start}`
        const [one, other, outer] = [
          cap(at, heading, 0.5, start),
          cap(at, heading + PI, 0.8, start),
          cap(at, heading, 1, start),
        ]
        yield* bothSides(`a cap ${name}`, SPHERE, [one.loop], one.area, one.depthAt)
        const either = (point) => Math.max(one.depthAt(point), other.depthAt(point))
        yield* bothSides(
          `two caps that touch ${name}`,
          SPHERE,
          [one.loop, other.loop],
          one.area + other.area,
          either,
        )
        const between = (point) => Math.min(outer.depthAt(point), -one.depthAt(point))
        yield* bothSides(
          `a crescent ${name}`,
          SPHERE,
          [outer.loop, backwards(one.loop)],
          outer.area - one.area,
          between,
        )
        if (start === 0)
          yield* bothSides(
            `a crescent in one loop ${name}`,
            SPHERE,
            [[...outer.loop, ...backwards(one.loop)]],
            outer.area - one.area,
            between,
          )
      }
      const tiny = cap(at, heading, 1e-6, 1)
      yield* bothSides(
        `a tiny cap at ${place}, heading ${heading}`,
        SPHERE,
        [tiny.loop],
        tiny.area,
        tiny.depthAt,
      )
      const half = cap(at, heading, PI / 2, 1)
      yield* bothSides(
        `a half through ${place}, heading ${heading}`,
        SPHERE,
        [half.loop],
        half.area,
        half.depthAt,
      )

      // Viviani's curve, with its node at the place.
      const east = at[2] === 1 ? perpendicularTo(at) : unit(cross([0, 0, 1], at))
      const y = addScaled(
        scale(east, cos(heading + (heading === 0.7 ? PI / 4 - 0.7 : 0))),
        cross(at, east),
        sin(heading + (heading === 0.7 ? PI / 4 - 0.7 : 0)),
      )
      const viviani = (t) =>
        add(scale(at, cos(t) ** 2), addScaled(scale(y, cos(t) * sin(t)), cross(at, y), sin(t)))
      const inWindow = (point) => 1 / 2 - hypot(dot(point, at) - 1 / 2, dot(point, y))
      const lobes = [
        [viviani, 0, PI],
        [viviani, TAU, PI],
      ]
      const name = `Viviani's window at ${place}, heading ${heading}`
      yield* bothSides(
        name,
        SPHERE,
        lobes.map((lobe) => [lobe]),
        TAU - 4,
        inWindow,
      )
      yield* bothSides(`${name}, in one loop`, SPHERE, [lobes], TAU - 4, inWindow)
    }
  }
  for (const miss of [1e-3, 1e-5, 1e-7, 3e-8, 1.5e-8, 1e-8, 1e-9])
    for (const angle of [0, PI / 2, 0.7])
      for (const heading of [PI / 2, -PI / 2, 0])
        for (const start of [0, 1]) {
          const own = cap(around(angle, miss, sqrt(1 - miss * miss) - 2e-16), heading, 0.5, start)
          yield* bothSides(
            `a cap ${miss} from a pole at ${angle}, heading ${heading}, from ${start}`,
            SPHERE,
            [own.loop],
            own.area,
            own.depthAt,
          )
        }
}

/** The trapezoid rule, which is as good as exact on a smooth periodic function. */
const overTurn = (f) =>
  (Array.from({ length: 400 }, (_, k) => f((TAU * k) / 400)).reduce((a, b) => a + b) * TAU) / 400

/** In a torus's angles, about (a, b). Its sides at a ± 1/2 are flat to the fourth order if `flatness` is 1/9. */
function oval(a, b, flatness, start) {
  const across = (t) => (cos(t) - flatness * cos(3 * t)) / (1 - flatness) / 2
  const pointAt = (t) => onTorus(a + across(t), b + sin(t) / 2)
  return {
    loop: [[pointAt, start, start + 1e-6, start + PI, start + TAU]],
    area: overTurn((t) => (across(t) * (2 + cos(b + sin(t) / 2)) * cos(t)) / 2),
    depthAt: ([x, y, z]) => {
      const up = 2 * wrapped(atan2(z, hypot(x, y) - 2) - b)
      return abs(up) >= 1 ? -1 : across(Math.asin(up)) - abs(wrapped(atan2(y, x) - a))
    },
  }
}

function* onTorusFaces() {
  for (const a of [0, PI / 2])
    for (const b of [0, 1 / 2, -1 / 2, PI, 1])
      for (const flatness of [0, 1 / 9])
        for (const start of [0, 1, 1e-3]) {
          const name = `at (${a}, ${b}), flatness ${flatness}, from ${start}`
          const [left, right] = [oval(a - 1 / 2, b, flatness, start), oval(a + 1 / 2, b, flatness, start)]
          yield* bothSides(`an oval before a side ${name}`, TORUS, [left.loop], left.area, left.depthAt)
          yield* bothSides(`an oval after a side ${name}`, TORUS, [right.loop], right.area, right.depthAt)
          const either = (point) => Math.max(left.depthAt(point), right.depthAt(point))
          yield* bothSides(
            `two ovals that touch ${name}`,
            TORUS,
            [left.loop, right.loop],
            left.area + right.area,
            either,
          )
        }
  for (const turn of [0, PI / 2, PI, 0.7]) {
    const turned = ([x, y, z], by) => [x * cos(by) - y * sin(by), x * sin(by) + y * cos(by), z]
    for (const sense of [1, -1])
      for (const start of [0, 1]) {
        const villarceau = (by) => (t) => turned([1 + 2 * cos(t), sense * sqrt(3) * sin(t), sin(t)], by)
        const loops = [
          [[villarceau(turn), start + TAU, start]],
          [[villarceau(turn + PI / 2), start, start + TAU]],
        ]
        const depthAt = ([x, y, z]) => {
          const latitude = atan2(z, hypot(x, y) - 2)
          const own = atan2(sense * sqrt(3) * sin(latitude), 1 + 2 * cos(latitude))
          return PI / 4 - abs(wrapped(atan2(y, x) - own - turn - PI / 4))
        }
        yield* bothSides(
          `a band between Villarceau circles at ${turn}, sense ${sense}, from ${start}`,
          TORUS,
          loops,
          2 * PI * PI,
          depthAt,
        )
      }
    // The plane x = 1 touches the torus inside, and cuts it in a lemniscate.
    const lemniscate = (t) => {
      const [y, z] = [1, sin(t)].map((factor) => (factor * sqrt(8) * cos(t)) / (1 + sin(t) ** 2))
      return turned([1, y, z], turn)
    }
    const lobes = [
      [lemniscate, -PI / 2, PI / 2],
      [lemniscate, 1.5 * PI, PI / 2],
    ]
    const width = (t) => 2 * (2 + cos(t)) * Math.acos(1 / (2 + cos(t)))
    // The substitution smooths the kink at the node.
    const area = overTurn(
      (s) => width(s - sin(s) * (4 / 3) + sin(2 * s) / 6 - PI) * (1 - cos(s) * (4 / 3) + cos(2 * s) / 3),
    )
    const beyond = ([x, y]) => x * cos(turn) + y * sin(turn) - 1
    yield* bothSides(
      `the part beyond a lemniscate at ${turn}`,
      TORUS,
      lobes.map((lobe) => [lobe]),
      area,
      beyond,
    )
    yield* bothSides(`the part beyond a lemniscate in one loop at ${turn}`, TORUS, [lobes], area, beyond)
  }
}

function* onRuled() {
  for (const turn of [0, PI / 2, PI, 0.7, 1e-9, -1e-7]) {
    const wave =
      (height, level = 0) =>
      (t) =>
        around(turn + t, 1, level + height * sin(t))
    const [rims, inCross] = [
      [[[wave(0, -2), 0, TAU]], [[wave(0, 2), TAU + 1, 1]]],
      ([x, y, z]) => abs(y * cos(turn) - x * sin(turn)) - abs(z),
    ]
    const lenses = [
      [
        [wave(-1), 0, PI],
        [wave(1), PI, 0],
      ],
      [
        [wave(1), PI, TAU],
        [wave(-1), TAU, PI],
      ],
    ]
    yield { name: `two lenses at ${turn}`, carrier: CYLINDER, loops: lenses, area: 8, depthAt: inCross }
    yield {
      name: `a cylinder less an equal one at ${turn}`,
      carrier: CYLINDER,
      loops: [...rims, ...lenses.map(backwards)],
      area: 8 * PI - 8,
      depthAt: (point) => -inCross(point),
    }
    for (const start of [0, 1]) {
      const slant = (t) => around(turn + t, 1, -1 - cos(t))
      const below = ([x, y, z]) => -1 - x * cos(turn) - y * sin(turn) - z
      yield {
        name: `a wedge that touches the rim at ${turn}, from ${start}`,
        carrier: CYLINDER,
        loops: [rims[0], [[slant, start + TAU, start]]],
        area: TAU,
        depthAt: below,
      }
      const hole = (t) => around(turn + sin(t) / 2, 1, 1.5 + cos(t) / 2)
      const outside = ([x, y, z]) => hypot(wrapped(atan2(y, x) - turn), z - 1.5) - 1 / 2
      yield {
        name: `a hole that touches the rim at ${turn}, from ${start}`,
        carrier: CYLINDER,
        loops: [...rims, [[hole, start, start + TAU]]],
        area: 7.75 * PI,
        depthAt: outside,
      }
    }
    for (const sweep of [PI / 2, PI, 1, 5]) {
      const ruling = (angle) => (t) => around(angle, t, t)
      const loop = [
        [ruling(turn + sweep), 0, 1],
        [(t) => around(t, 1, 1), turn + sweep, turn],
        [ruling(turn), 1, 0],
      ]
      const depthAt = ([x, y]) => sweep / 2 - abs(wrapped(atan2(y, x) - turn - sweep / 2))
      yield {
        name: `${sweep} of a cone from ${turn}`,
        carrier: CONE,
        loops: [loop],
        area: sweep / sqrt(2),
        depthAt,
      }
    }
  }
}

/** `solidOn` gives the face as a sheet, on its `carrier` or on another that is the same surface. */
export const HARD_FACES = [...onSphere(), ...onTorusFaces(), ...onRuled()].map(({ loops, ...face }) => ({
  ...face,
  solidOn: (carrier, isReversed = false) => sheetOf(carrier, loops, isReversed),
}))
