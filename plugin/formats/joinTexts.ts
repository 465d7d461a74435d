/** Enough that the joined batches are few, and few enough that a batch's pieces die young. */
const BATCH = 256

/**
 * `items.map(toText).join(separator)` in a fraction of the memory. A concatenated string keeps all its pieces
 * alive until it is joined, and they take about ten times its length.
 */
export function joinTexts<T>(
  items: readonly T[],
  toText: (item: T, index: number) => string,
  separator = '',
): string {
  const batches: string[] = []
  for (let from = 0; from < items.length; from += BATCH) {
    const batch = items.slice(from, from + BATCH)
    batches.push(batch.map((item, k) => toText(item, from + k)).join(separator))
  }
  return batches.join(separator)
}
