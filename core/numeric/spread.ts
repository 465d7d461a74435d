/** At most `count` of the items, evenly spread. */
export const spreadOf = <T>(items: readonly T[], count: number): T[] =>
  items.filter((_, k) => k % Math.ceil(items.length / count) === 0)
