/** Every third step at least halves the bracket, so this many leave no double inside one that starts at 0. */
const MAX_STEPS = 400

/**
 * A point where `f` changes sign between two arguments, given its values there: to the last digit, or until `f` is
 * within `noise` of 0. This is the Illinois form of false position, with a bisection wherever that is slow. At a jump
 * of `f`, it finds the jump.
 */
export function rootBetween(
  f: (x: number) => number,
  [low, high]: readonly [number, number],
  [atLow, atHigh]: readonly [number, number],
  noise = 0,
): number {
  if (low > high) return rootBetween(f, [high, low], [atHigh, atLow], noise)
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
    if (Math.abs(value) <= noise) return x
    if (value > 0 === isRising) {
      if (moved > 0) atLow /= 2
      high = x
      atHigh = value
      moved = 1
    } else {
      if (moved < 0) atHigh /= 2
      low = x
      atLow = value
      moved = -1
    }
    if (step % 3 === 0) width = high - low
  }
  return Math.abs(atLow) < Math.abs(atHigh) ? low : high
}
