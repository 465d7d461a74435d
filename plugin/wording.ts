// Figures as both the command and the viewer show them.
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`

function roundedUp(value: number, digits: number): number {
  const nearest = Number(value.toPrecision(digits))
  if (nearest >= value) return nearest
  return Number((nearest + 10 ** (Math.floor(Math.log10(value)) - digits + 1)).toPrecision(digits))
}

/** A bound is never shown too small. It has three digits, or up to six where fewer would pass the tolerance. */
export function showBound(bound: number, tolerance: number): string {
  const candidates = [3, 4, 5].map((digits) => roundedUp(bound, digits))
  return String(candidates.find((shown) => shown <= tolerance) ?? roundedUp(bound, 6))
}

/** The first `most` items as `show` gives them, and the number of the rest. */
export function listed<T>(items: readonly T[], show: (item: T) => string, most = 6): string {
  const shown = items.slice(0, most).map((item) => show(item))
  return shown.join(', ') + (items.length > most ? ` and ${items.length - most} more` : '')
}
