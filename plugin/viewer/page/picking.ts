// Hovering and selecting.
import { addScaled, distance } from '../../../core/numeric/vectors'
import type { PickValue } from '../../host/design/types'
import type { Selection } from '../panels/types'
import { coalesced } from './coalesced'
import { showHover, showSelection } from './selection'
import { reported } from './status'
import type { Probe } from '../readout/types'
import { middleOf, pixelOf, type Pixel } from './view'
import type { Viewport } from './viewport'

/** Where to pick, and within how many pixels a curve counts as hit. */
export interface Aim {
  pixel: Pixel
  radius: number
  /** Takes the point under the cursor, with no snap. */
  isFree?: boolean
}

/** In sizes of the model: a pick parameter's ray starts this far out, so that the model can grow without passing it. */
const RAY_LENGTH = 10

export class Picking {
  readonly listeners: ((selection: Selection | null) => void)[] = []
  readonly clickListeners: ((ray: PickValue) => void)[] = []
  /** Counts the changes to what can be picked; an answer from before one is dropped. */
  private epoch = 0
  private aim: Aim | null = null

  private readonly findHover = coalesced(() =>
    this.ask(this.aim ? this.probe(this.aim) : Promise.resolve(null), (probe) =>
      this.setHover(this.aim && probe),
    ),
  )

  constructor(private readonly viewport: Viewport) {
    this.setPicks([])
  }

  hover(aim: Aim | null): void {
    this.aim = aim
    if (aim) this.findHover()
    else this.setHover(null)
  }

  pick(aim: Aim): void {
    const { direction } = this.viewport.rayAt(aim.pixel)
    void this.ask(this.probe(aim), (probe) => {
      if (!probe) return this.setPicks([])
      const { marks, view, scene } = this.viewport
      // A double click is one pick.
      const others = marks.picks.filter(
        ({ point, isStale }) => !isStale && distance(point, probe.point) > view.pixel / 2,
      )
      this.setPicks([...others.slice(-1), probe])
      const origin = addScaled(probe.point, direction, -RAY_LENGTH * scene.extent.size)
      const ray = { origin, direction, radius: aim.radius * view.pixel } as PickValue
      for (const listener of this.clickListeners) listener(ray)
    })
  }

  /** Selects the next or previous shape, and brings it to the middle. */
  step(direction: 1 | -1): void {
    const { viewport } = this
    const from = viewport.marks.picks.at(-1)?.entity ?? null
    void this.ask(viewport.scene.exact.call('neighbour', from, direction), (probe) => {
      if (!probe) return
      const [[x, y], [toX, toY]] = [pixelOf(viewport.view, probe.point), middleOf(viewport.view)]
      viewport.pan(toX - x, toY - y)
      this.hover(null)
      this.setPicks([probe])
    })
  }

  /** Forgets the hover, and each pick but those to `keep`. */
  forget(keep: (probe: Probe) => boolean = () => false): void {
    this.epoch++
    this.hover(null)
    const { picks } = this.viewport.marks
    if (!picks.every(keep)) this.setPicks(picks.filter(keep))
  }

  /** Keeps the picks through a change of the model, and finds out which are still on it. */
  async renew(): Promise<void> {
    const { marks, scene } = this.viewport
    const { picks } = marks
    if (picks.length === 0) return
    const renewed = await scene.exact.call('renew', picks)
    this.setPicks(marks.picks.map((pick) => renewed[picks.indexOf(pick)] ?? pick))
  }

  private async probe({ pixel, radius, isFree }: Aim): Promise<Probe | null> {
    const { scene, view } = this.viewport
    return scene.exact.call('pick', this.viewport.rayAt(pixel), radius * view.pixel, !isFree)
  }

  private ask(question: Promise<Probe | null>, use: (probe: Probe | null) => void): Promise<void> {
    const { epoch } = this
    return reported(
      'pick',
      question.then((probe) => epoch === this.epoch && use(probe)),
    )
  }

  private setHover(probe: Probe | null): void {
    this.viewport.marks.hover = probe
    showHover(probe, this.viewport.view.pixel)
    this.viewport.redraw('marks')
  }

  private setPicks(picks: Probe[]): void {
    const { marks, view, scene } = this.viewport
    marks.picks = picks
    showSelection(picks, { pixel: view.pixel, size: scene.extent.size, units: marks.units })
    this.viewport.redraw('marks')
    const last = picks.at(-1)
    const selection =
      last && last.entity !== null && !last.isStale
        ? { entity: last.entity, location: { ...last.at, point: last.point } }
        : null
    for (const listener of this.listeners) listener(selection)
  }
}
