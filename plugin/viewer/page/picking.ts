// Hovering and selecting.
import { distance } from '../../../core/numeric/vectors'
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
}

export class Picking {
  readonly listeners: ((selection: Selection | null) => void)[] = []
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
    void this.ask(this.probe(aim), (probe) => {
      if (!probe) return this.setPicks([])
      const { marks, view } = this.viewport
      // A double click is one pick.
      const others = marks.picks.filter(({ point }) => distance(point, probe.point) > view.pixel / 2)
      this.setPicks([...others.slice(-1), probe])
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

  private async probe({ pixel, radius }: Aim): Promise<Probe | null> {
    const { scene, view } = this.viewport
    return scene.exact.call('pick', this.viewport.rayAt(pixel), radius * view.pixel)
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
      last && last.entity !== null
        ? { entity: last.entity, location: { ...last.at, point: last.point } }
        : null
    for (const listener of this.listeners) listener(selection)
  }
}
