// The error along one curve, under the line of the tolerance. Pointing at it marks the location on the model.
import { clamp, type Vector } from '../../../core/numeric/vectors'
import { element, figure } from './dom'
import type { Profile, Sample } from './profile'

const [WIDTH, HEIGHT] = [264, 118]

/** The heights of the tolerance and of no error. */
const [TOP, BASE] = [18, 96]

/** More ticks than this would merge into a bar. */
const MAX_TICKS = 90

/** Below this share of the tolerance, a distance is only the noise of measuring it. */
const NOISE_SHARE = 1e-9

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -2,
  ArrowRight: 2,
  PageUp: 50,
  PageDown: -50,
  Home: -Infinity,
  End: Infinity,
}

export const short = (value: number): string => String(Number(value.toPrecision(3)))

const label = (text: string, x: number, y: number): SVGElement =>
  figure('text', { x, y, 'text-anchor': x > 0 ? 'end' : 'start' }, text)

export class Plot {
  readonly root = element('figure', { className: 'plot', hidden: true })
  private readonly svg = figure('svg', {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    tabindex: 0,
    role: 'group',
    'aria-label': 'The error along the curve. Arrow keys move along it.',
  })
  private readonly dot = figure('circle', { r: 3.5, class: 'dot' })
  private readonly readout = element('figcaption', { ariaLive: 'polite' })
  private readonly mark: (point: Vector | null) => void
  private samples: readonly Sample[] = []
  private scale = { tolerance: 1, length: 0, units: '' }
  private worst = 0
  private current = 0

  constructor(mark: (point: Vector | null) => void) {
    this.mark = mark
    this.root.append(this.svg, this.readout)
    this.svg.onpointermove = ({ clientX }) => {
      const { left, width } = this.svg.getBoundingClientRect()
      this.point(Math.round(((clientX - left) / width) * (this.samples.length - 1)))
    }
    this.svg.onkeydown = (event) => {
      const step = KEY_STEPS[event.key]
      if (step === undefined) return
      event.preventDefault()
      this.point(this.current + step)
    }
    this.svg.addEventListener('focus', () => this.point(this.current))
    this.svg.addEventListener('blur', () => this.point(null))
    this.svg.onpointerleave = () => this.point(null)
  }

  hide(): void {
    this.root.hidden = true
    this.mark(null)
  }

  show({ samples, joints, length }: Profile, tolerance: number, units: string): void {
    this.samples = samples
    this.scale = { tolerance, length, units }
    this.worst = samples.reduce((worst, { error }, k) => (error > samples[worst].error ? k : worst), 0)
    const line = samples.map((sample) => this.place(sample).join()).join(' ')
    const ticks = joints.length > MAX_TICKS ? [] : joints.map((at) => `M${at * WIDTH} ${BASE}v4`)
    this.svg.replaceChildren(
      figure('polygon', { class: 'area', points: `0,${BASE} ${line} ${WIDTH},${BASE}` }),
      figure('path', { class: 'axis', d: `M0 ${BASE}H${WIDTH}${ticks.join('')}` }),
      figure('path', { class: 'limit', d: `M0 ${TOP}H${WIDTH}` }),
      figure('polyline', { class: 'error', points: line }),
      label(`Tolerance ${short(tolerance)} ${units}`, 0, TOP - 7),
      label('0', 0, HEIGHT - 3),
      label(`${short(length)} ${units}`, WIDTH, HEIGHT - 3),
      this.dot,
    )
    this.root.hidden = false
    this.point(document.activeElement === this.svg ? this.current : null)
  }

  markWorst(): void {
    this.mark(this.samples[this.worst].point)
  }

  private place({ at, error }: Sample): [x: number, y: number] {
    return [at * WIDTH, BASE - ((BASE - TOP) * error) / this.scale.tolerance]
  }

  /** With `null` the plot rests on its largest error, and marks nothing on the model. */
  private point(index: number | null): void {
    const { tolerance, length, units } = this.scale
    this.current = clamp(index ?? this.worst, 0, this.samples.length - 1)
    const sample = this.samples[this.current]
    const [x, y] = this.place(sample)
    const isExact = sample.error < NOISE_SHARE * tolerance
    this.dot.setAttribute('transform', `translate(${x} ${y})`)
    this.dot.setAttribute('visibility', index === null && isExact ? 'hidden' : 'visible')
    this.readout.replaceChildren(
      element('span', {}, index === null ? 'Largest measured' : `At ${short(sample.at * length)} ${units}`),
      element('span', {}, `${isExact ? 0 : short(sample.error)} ${units}`),
    )
    this.mark(index === null ? null : sample.point)
  }
}
