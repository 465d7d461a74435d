/** The index of the last of the ascending values that is at most `value`; 0 if none is. */
export function lastAtMost(values: readonly number[], value: number): number {
  let [low, high] = [0, values.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (values[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}

/** Up to this length, sorting by insertion is done before the engine's own sort has started. */
const FEW = 12

/** As `Array.sort`, in place and stable, for a list that is mostly short. */
export function sortFew<T>(list: T[], compare: (a: T, b: T) => number): T[] {
  if (list.length > FEW) return list.sort(compare)
  for (let k = 1; k < list.length; k++) {
    const item = list[k]
    let place = k
    for (; place > 0 && compare(item, list[place - 1]) < 0; place--) list[place] = list[place - 1]
    list[place] = item
  }
  return list
}
