// Figures as both the command and the viewer show them.
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`

/** Three digits where they can be had: a bound is never shown too small, nor above the tolerance it keeps. */
export function showBound(bound: number, tolerance: number): string {
  let shown = Number(bound.toPrecision(3))
  if (shown < bound) shown = Number((shown + 10 ** (Math.floor(Math.log10(bound)) - 2)).toPrecision(3))
  return String(shown <= tolerance ? shown : bound)
}
