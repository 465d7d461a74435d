// A closed curve of intersection need not meet any edge, so it is sought apart. On each patch of one carrier, the other's
// equation is a polynomial in u and v. A loop of its zeros crosses a side of the patch, lies inside it (loopZeros.ts),
// or runs along sides all the way, as where a plane of symmetry halves the carrier.
import type { Bivariate } from '../../bernstein/bivariate'
import type { Box } from '../../numeric/boxes'
import { add, lerp, type Vector } from '../../numeric/vectors'
import { asPath } from '../../shapes/parts'
import type { CurvedCarrier } from '../../shapes/types'
import { carrierGridOf, type CarrierPatch } from '../../trimmed/grid'
import type { Field } from './field'
import { freeformSeeds } from './freeformSeeds'
import { CUT, keepsSign, loopZeros, zerosOnSides, type Cell } from './loopZeros'
import { meetingsOf } from './meetings'
import { pointAlong } from './paths'
import type { Precision } from './precision'
import { quadricOf } from './quadric'
import { sharpPieces } from './sharpPieces'

/**
 * More cells than this stay undecided only along a curve of tangency that runs askew to the parameters. They are then
 * less than a thousandth of the patch across, and a loop that small beside such a curve is not looked for.
 */
const MAX_CELLS = 1024

/** In tolerances: well above what the weights and the equation's own steepness may make of one. */
const LIFT = 256

const pointOn = (patch: CarrierPatch, { ranges }: Cell, [u, v]: readonly number[]): Vector =>
  add(patch.origin, patch.localPointAt(lerp(...ranges[0], u), lerp(...ranges[1], v)))

/** The middles of the sides on which the equation vanishes, if it does not on all of the patch. */
function seedsAlongSides(patch: CarrierPatch, { c, n, m }: Bivariate, noise: number): Vector[] {
  const vanishesOn = (isOnSide: (k: number) => boolean): boolean =>
    c.every((value, k) => !isOnSide(k) || Math.abs(value) <= noise)
  if (vanishesOn(() => true)) return []
  return [0, 1]
    .flatMap((end) => [
      ...(vanishesOn((k) => Math.floor(k / (m + 1)) === end * n) ? [[end, CUT]] : []),
      ...(vanishesOn((k) => k % (m + 1) === end * m) ? [[CUT, end]] : []),
    ])
    .map(([u, v]) => add(patch.origin, patch.localPointAt(u, v)))
}

function seedsOnPatch(
  patch: CarrierPatch,
  whole: Bivariate,
  other: Field,
  box: Box,
  noise: number,
  precision: Precision,
): Vector[] {
  if (keepsSign(whole.c, noise)) return seedsAlongSides(patch, whole, noise)
  const seeds = patch.sides.flatMap((side) => {
    const { points, overlaps } = meetingsOf(asPath(side), other, precision)
    return [...points.map(({ point }) => point), ...overlaps.map(() => pointAlong(asPath(side), CUT))]
  })
  for (const piece of sharpPieces(other.equation!, patch.patches[0].net, patch.origin, whole, noise, box)) {
    const onCuts = piece.p === whole ? [] : zerosOnSides(piece.p, noise)
    for (const zero of [...onCuts, ...loopZeros(piece.p, noise, MAX_CELLS)])
      seeds.push(pointOn(patch, piece, zero))
  }
  return seeds
}

/** The field to take by its parameters, and one with the equation of the other; `null` if neither has one. */
function withEquation(a: Field, b: Field, precision: Precision): [Field, Field] | null {
  const ofSecond = b.equation ? b : quadricOf(b, precision)
  if (ofSecond) return [a, ofSecond]
  const ofFirst = quadricOf(a, precision)
  return ofFirst && [b, ofFirst]
}

/** Points on both carriers, among them one on each closed curve of theirs within the box. `first` is no plane. */
export function seedsOf(first: Field, second: Field, box: Box, precision: Precision): Vector[] {
  const [a, b] = withEquation(first, second, precision) ?? []
  if (!a || !b?.equation) return freeformSeeds(first, second, box, precision)
  const { equation } = b
  const grid = carrierGridOf(a.carrier as CurvedCarrier)
  const patches = grid.tree.overlapping(box).map((k) => grid.patches[k])
  const polynomials = patches.map((patch) => equation.on(patch.patches[0].net, patch.origin))
  // A loop that is shallower than this is a tangency.
  const noise = equation.steepness * precision.accuracy
  if (
    keepsSign(
      polynomials.flatMap(({ c }) => c),
      noise,
    )
  )
    return []
  // An equation also holds beyond its carrier, as on the mirror image of a cone.
  const other = a === first ? second : first
  return patches
    .flatMap((patch, k) => seedsOnPatch(patch, polynomials[k], b, box, noise, precision))
    .filter((seed) => other.holds(seed, precision.reach))
}

/** Points on one of the carriers, among them one beside each point within the box at which the two touch. */
export function seedsBesideTangencies(first: Field, second: Field, box: Box, precision: Precision): Vector[] {
  const [a, b] = withEquation(first, second, precision) ?? []
  if (!a || !b?.equation) return freeformSeeds(first, second, box, precision)
  const { equation } = b
  const grid = carrierGridOf(a.carrier as CurvedCarrier)
  const noise = equation.steepness * precision.tolerance
  // The equation, raised or lowered by a little, vanishes on a small loop round each such point.
  return grid.tree.overlapping(box).flatMap((k) => {
    const patch = grid.patches[k]
    const { net } = patch.patches[0]
    const whole = equation.on(net, patch.origin)
    return sharpPieces(equation, net, patch.origin, whole, noise, box).flatMap((piece) => {
      const { c, n, m } = piece.p
      const zeros = [LIFT, -LIFT].flatMap((lift) => {
        const lifted = { c: c.map((value) => value + lift * noise), n, m }
        return [...zerosOnSides(lifted, noise), ...loopZeros(lifted, noise, MAX_CELLS)]
      })
      return zeros.map((zero) => pointOn(patch, piece, zero))
    })
  })
}
