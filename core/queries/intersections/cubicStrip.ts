// A cubic lies in a strip along its chord (Sederberg's fat line). Many whose boxes overlap are parted by that.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import type { Cubic } from '../../prepared/cubic'

/** Whether all of `b` is more than `margin` to one side of the strip of `a`. The margin must cover rounding. */
export function isBesideStrip(a: Cubic, b: Cubic, margin: number): boolean {
  const own = a.h
  const { h } = b
  // Heights are along this normal of the chord, and in multiples of its length.
  const nx = -own[13]
  const ny = own[12]
  const first = (nx * own[4] + ny * own[5]) / own[7]
  const second = (nx * own[8] + ny * own[9]) / own[11]
  // The two inner basis functions add up to 3/4 at most.
  const inner = 3 * Math.max(own[7], own[11])
  const share = inner / (inner + Math.min(own[3], own[15]))
  const shift = nx * (b.origin[0] - a.origin[0]) + ny * (b.origin[1] - a.origin[1])
  const slack = margin * (Math.abs(nx) + Math.abs(ny))
  const low = share * Math.min(0, first, second) - slack - shift
  const high = share * Math.max(0, first, second) + slack - shift
  let isBelow = true
  let isAbove = true
  for (let at = 0; at < h.length && (isBelow || isAbove); at += STRIDE) {
    const height = nx * h[at] + ny * h[at + 1]
    isBelow &&= height < low * h[at + WEIGHT]
    isAbove &&= height > high * h[at + WEIGHT]
  }
  return isBelow || isAbove
}
