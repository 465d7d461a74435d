// The picking script, for the page of @jscad/web or jscad.app. offers.ts gets the exact shapes from the app's worker,
// hosts.ts finds the app's canvas, camera and form, and picking.ts joins them to the pointer and the read-out.
import { findHost } from './hosts'
import { followOffers } from './offers'
import { READOUT_ID } from './overlay'
import { Picking } from './picking'
import { watchPointer } from './pointer'

function start(): void {
  if (document.getElementById(READOUT_ID)) return
  const picking = new Picking()
  followOffers(
    () => picking.suspend(),
    (json) => picking.setModel(json),
  )
  watchPointer(
    () => findHost()?.canvas(),
    (aim) => picking.hover(aim),
    (aim) => picking.click(aim),
  )
  const onFrame = (): void => {
    requestAnimationFrame(onFrame)
    picking.update()
  }
  onFrame()
}

if (document.body) start()
else document.addEventListener('DOMContentLoaded', start)
