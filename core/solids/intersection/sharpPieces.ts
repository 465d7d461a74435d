// An equation's coefficients on a net grow as the net's size to its degree, and their rounding with them. On a net that
// dwarfs the carrier, such as the edge of a huge cutter, that blurs the zeros. The net is then cut until they are sharp.
import type { Bivariate } from '../../bernstein/bivariate'
import { controlPoints } from '../../bernstein/homogeneous'
import { splitNet, type Net } from '../../bernstein/net'
import { boxAround, boxesOverlap, type Box } from '../../numeric/boxes'
import { add, lerp, type Vector } from '../../numeric/vectors'
import { longestRow } from '../../prepared/patchCell'
import type { Equation } from './field'
import { CUT, keepsSign, UNIT_RANGES, type Cell } from './loopZeros'

/**
 * The equation on pieces of the net, which hold all its zeros, or all within `box`. `whole` is the equation on all of
 * it. Where a piece may vanish, rounding leaves less than `noise` in it.
 */
export function sharpPieces(
  equation: Equation,
  net: Net,
  origin: Vector,
  whole: Bivariate,
  noise: number,
  box?: Box,
): Cell[] {
  const isInBox = ({ h }: Net): boolean =>
    !box || boxesOverlap(box, boxAround(controlPoints(h).map((point) => add(origin, point))))
  const visit = (part: Net, { p, ranges }: Cell): Cell[] => {
    const isBlurred = p.c.some((value) => Number.EPSILON * Math.abs(value) > noise)
    if (!isBlurred || keepsSign(p.c, -noise)) return [{ p, ranges }]
    const axis = longestRow(part, 'u') >= longestRow(part, 'v') ? 0 : 1
    const [from, to] = ranges[axis]
    const middle = lerp(from, to, CUT)
    if (middle === from || middle === to) return [{ p, ranges }]
    return splitNet(part, axis === 0 ? 'u' : 'v', CUT).flatMap((half, k) => {
      const own = ranges.with(axis, k === 0 ? [from, middle] : [middle, to])
      return isInBox(half) ? visit(half, { p: equation.on(half, origin), ranges: own }) : []
    })
  }
  return visit(net, { p: whole, ranges: UNIT_RANGES })
}
