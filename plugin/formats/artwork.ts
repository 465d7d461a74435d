// What an SVG file shows besides its curves. No writer keeps it, so each says so.
import { counted } from '../wording'
import type { Artwork } from './drawing'
import type { Format } from './table'
import type { Warning } from './warning'

export function warnOfArtwork(
  { fills, page }: Artwork,
  format: Format,
  warn: (warning: Warning) => void,
): void {
  if (fills > 0) {
    const message = `fills are not kept: only the outlines of ${counted(fills, 'filled shape')} were written`
    warn({ code: 'fills-dropped', message })
  }
  // The other formats have no page, and keep its corner as their origin.
  if (page && format.name === 'svg') {
    const size = page.map((side) => Number(side.toPrecision(6))).join(' by ')
    const message = `the page of ${size} mm is not kept: the new one is fitted to the curves, at their true size`
    warn({ code: 'page-dropped', message })
  }
}
