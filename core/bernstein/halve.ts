/**
 * De Casteljau's algorithm on the coefficients from `start` on. It leaves the second half in place, and the first
 * from `first` on. A pass takes four levels, as sums. Dividing by a power of two is exact, so that rounds no
 * differently.
 */
export function halveInPlace(slots: Float64Array, start: number, first: number, degree: number): void {
  let end = start + degree
  for (; end - start >= 4; end -= 4, first += 4) {
    const ab = slots[start] + slots[start + 1]
    const bc = slots[start + 1] + slots[start + 2]
    let level0 = slots[start + 3]
    let level1 = slots[start + 2] + level0
    let level2 = bc + level1
    let level3 = ab + bc + level2
    slots[first] = slots[start]
    slots[first + 1] = 0.5 * ab
    slots[first + 2] = 0.25 * (ab + bc)
    slots[first + 3] = 0.125 * level3
    for (let at = start + 4; at <= end; at++) {
      const value = slots[at]
      const sum1 = level0 + value
      const sum2 = level1 + sum1
      const sum3 = level2 + sum2
      slots[at - 4] = 0.0625 * (level3 + sum3)
      level0 = value
      level1 = sum1
      level2 = sum2
      level3 = sum3
    }
    slots[end - 2] = 0.25 * level2
    slots[end - 1] = 0.5 * level1
    slots[end - 3] = 0.125 * level3
  }
  for (; end >= start; end--, first++) {
    slots[first] = slots[start]
    for (let at = start; at < end; at++) slots[at] = 0.5 * (slots[at] + slots[at + 1])
  }
}
