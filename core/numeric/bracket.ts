/** Every third step at least halves the bracket, so this many leave no double inside one that starts at 0. */
const MAX_STEPS = 400

/**
 * A point where `f` changes sign between `low` and a greater `high`, to the last digit, given its values there. This is
 * the Illinois form of false position, with a bisection wherever that is slow. At a jump of `f`, it finds the jump.
 */
export function rootBetween(
  f: (x: number) => number,
  [low, high]: readonly [number, number],
  [atLow, atHigh]: readonly [number, number],
): number {
  if (atLow === 0 || atHigh === 0) return atLow === 0 ? low : high
  const isRising = atHigh > 0
  let width = high - low
  let moved = 0
  for (let step = 1; step <= MAX_STEPS; step++) {
    const isSlow = step % 3 === 0 && high - low > width / 2
    let x = low + ((high - low) * atLow) / (atLow - atHigh)
    if (isSlow || !(x > low && x < high)) x = (low + high) / 2
    if (x === low || x === high) break
    const value = f(x)
    if (value === 0) return x
    if (value > 0 === isRising) {
      if (moved > 0) atLow /= 2
      ;[high, atHigh, moved] = [x, value, 1]
    } else {
      if (moved < 0) atHigh /= 2
      ;[low, atLow, moved] = [x, value, -1]
    }
    if (step % 3 === 0) width = high - low
  }
  return Math.abs(atLow) < Math.abs(atHigh) ? low : high
}
