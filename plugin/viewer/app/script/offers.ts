// The page's side of host/design/offer.ts.
import { PICKING_CHANNEL, signatureOf, type Geometry, type Offer } from '../../../host/design/offer'
import { IGNORED_MESSAGE, isNewPicture } from './hosts'
import { overhearWorkers } from './workerMessages'

/**
 * A request is lost if it overtakes the opening of the worker's channel, so it is repeated after these waits. A design
 * without `defineDesign` never answers. A later answer still counts.
 */
const WAITS_MS = [100, 200, 400, 800, 1600]

/** Tells of each new picture, and then gives its exact model as JSON, or `null` if it has none. */
export function followOffers(onPicture: () => void, onModel: (json: string | null) => void): void {
  const channel = new BroadcastChannel(PICKING_CHANNEL)
  /** Of the picture, where the app's message holds JSCAD's geometry. */
  let signature: string | undefined
  let timer: number | undefined
  const ask = (attempt: number): void => {
    if (attempt === WAITS_MS.length) return onModel(null)
    channel.postMessage(IGNORED_MESSAGE)
    timer = setTimeout(() => ask(attempt + 1), WAITS_MS[attempt])
  }
  overhearWorkers((message) => {
    const offer = message[PICKING_CHANNEL] as Offer | undefined
    if (!offer && !isNewPicture(message)) return
    clearTimeout(timer)
    if (offer) return onModel((signature ?? offer.signature) === offer.signature ? offer.model : null)
    signature = Array.isArray(message.solids) ? signatureOf(message.solids as Geometry[]) : undefined
    onPicture()
    ask(0)
  })
  ask(0)
}
