// Hovering and clicking in one of JSCAD's apps.
import { distance } from '../../../../core/numeric/vectors'
import type { OfferedModel } from '../../../host/design/offer'
import { pickText } from '../../../host/design/pick'
import type { Probe } from '../../readout/types'
import { findHost } from './hosts'
import { Model, type Pick } from './model'
import { Overlay } from './overlay'
import { pixelSizeAt, type Picture } from './picture'
import type { Aim } from './pointer'

const NO_CANVAS = "JSCAD's canvas was not found. Picking works in @jscad/web 2.6 and in jscad.app."
const NO_CAMERA = "JSCAD's camera was not found, so nothing can be picked."
const NO_SHAPES =
  'There are no exact shapes to pick yet. They come when JSCAD builds a design that exports defineDesign({ … }).'

export class Picking {
  private readonly overlay = new Overlay()
  private model: Model | null = null
  private json: string | null = null
  private isSuspended = false
  /** A click that waits for the shapes of the picture that it was made in. */
  private lateClick: Aim | null = null
  private picks: Pick[] = []
  /** The values that clicks have set, whose builds are still to come. */
  private readonly awaited = new Set<unknown>()
  private aim: Aim | null = null
  private hovered: { key: string; probe?: Probe } | null = null
  /** What went wrong with the last click or model. */
  private failure = ''

  /** The picture is no longer that of the model, so nothing is picked until `setModel`. */
  suspend(): void {
    this.overlay.setBusy((this.isSuspended = true))
  }

  /** `json` is an `OfferedModel`, or `null` if the picture has no exact shapes behind it. */
  setModel(json: string | null): void {
    this.overlay.setBusy((this.isSuspended = false))
    if (json !== this.json) this.replaceModel(json)
    const aim = this.lateClick
    this.lateClick = null
    if (aim) this.click(aim)
  }

  hover(aim: Aim | null): void {
    this.aim = aim
  }

  click(aim: Aim): void {
    if (this.isSuspended) return void (this.lateClick = aim)
    const { pixel, reach } = aim
    const { model } = this
    const picture = this.picture()
    if (!model || !picture) return
    this.failure = ''
    this.attempt(() => {
      const pick = model.pick(picture, pixel, reach)
      if (!pick) return this.overlay.show((this.picks = []))
      const { point } = pick.probe
      const scale = { pixel: pixelSizeAt(picture, point), size: model.size, units: null }
      // A double click is one pick.
      const others = this.picks.filter(({ probe }) => distance(probe.point, point) > scale.pixel / 2)
      this.overlay.show((this.picks = [...others.slice(-1), pick]), scale)
      this.setParameter(pickText(pick.ray))
    })
  }

  /** For each frame: the apps do not tell when their camera moves. */
  update(): void {
    const host = findHost()
    const isMarking = this.model !== null && (this.aim !== null || this.picks.length > 0)
    const picture = isMarking ? this.picture() : null
    this.overlay.place(host?.canvas()?.getBoundingClientRect(), host?.clearance ?? 10)
    this.overlay.mark(picture, picture ? this.hoverIn(picture) : undefined, this.picks)
    if (!host) this.overlay.complain(NO_CANVAS)
    else if (isMarking && !picture) this.overlay.complain(NO_CAMERA)
    else this.overlay.complain(this.failure || (this.model ? '' : NO_SHAPES))
  }

  private replaceModel(json: string | null): void {
    this.json = json
    this.model = this.hovered = null
    this.failure = ''
    const offered = json === null ? null : (JSON.parse(json) as OfferedModel)
    // The read-out outlasts only the build that its own click caused.
    if (!offered?.picks.some(({ value }) => this.awaited.delete(value))) this.overlay.show((this.picks = []))
    this.overlay.offer(offered?.picks ?? [])
    this.attempt(() => (this.model = offered && new Model(offered)))
  }

  private picture(): Picture | null {
    const host = findHost()
    const canvas = host?.canvas()
    const camera = canvas && host?.camera(canvas)
    return canvas && camera ? { bounds: canvas.getBoundingClientRect(), camera } : null
  }

  private hoverIn(picture: Picture): Probe | undefined {
    const { aim, model } = this
    if (!aim || !model || this.isSuspended) return undefined
    const key = JSON.stringify([aim, picture])
    if (key !== this.hovered?.key)
      this.hovered = { key, probe: this.attempt(() => model.pick(picture, aim.pixel, aim.reach))?.probe }
    return this.hovered.probe
  }

  private setParameter(text: string): void {
    const name = this.overlay.parameter
    if (name === '') return
    if (findHost()?.setParameter(name, text)) this.awaited.add(text)
    else this.failure = `The field for ${name} was not found in JSCAD's form. Its value would be ${text}`
  }

  private attempt<T>(action: () => T): T | undefined {
    try {
      return action()
    } catch (error) {
      this.failure = `Picking failed: ${(error as Error).message}`
      return undefined
    }
  }
}
