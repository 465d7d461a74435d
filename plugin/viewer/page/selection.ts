// The read-out, in its places on the viewer's page.
import { byId, element } from '../readout/dom'
import { coordinatesOf, showPicks, type Scale } from '../readout/readout'
import type { Probe } from '../readout/types'

const HINT = 'Click a curve or a surface for its exact point. Click a second one for the distance.'

export function showSelection(picks: readonly Probe[], scale: Scale): void {
  const panel = byId('selection')
  if (picks.length > 0) showPicks(panel, picks, scale)
  else panel.replaceChildren(element('p', { className: 'note' }, HINT))
}

export function showHover(probe: Probe | null, pixel: number): void {
  const line = byId('hover')
  line.hidden = !probe
  if (probe) line.textContent = coordinatesOf(probe, pixel)
}
