// Which curve the plot is of: the one last clicked, or one stepped to.
import { curveDegree, isPolynomial, isSurface, pathsOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { element } from './dom'
import type { CurveRef } from './fitter'
import type { Model, Selection } from './seam'

/** Few conversions change a line or a cubic, so their plots would show nothing. */
const interestOf = ({ segments }: BezierPath): number =>
  segments.reduce(
    (most, segment) => Math.max(most, curveDegree(segment) + (isPolynomial(segment) ? 0 : 2)),
    0,
  )

export class CurveChooser {
  readonly root: HTMLElement
  private readonly title = element('h3', { title: 'Click a curve of the model to plot its error' })
  private readonly onChange: () => void
  private curves: CurveRef[] = []
  private index = 0
  private isChosen = false

  constructor(onChange: () => void) {
    this.onChange = onChange
    const stepper = (text: string, ariaLabel: string, step: number): HTMLElement => {
      const onclick = (): void => this.choose((this.index + step + this.curves.length) % this.curves.length)
      return element('button', { type: 'button', className: 'quiet step', ariaLabel, onclick }, text)
    }
    const steppers = [stepper('‹', 'Previous curve', -1), stepper('›', 'Next curve', 1)]
    this.root = element('header', {}, this.title, ...steppers)
  }

  get curve(): CurveRef | undefined {
    return this.curves.at(this.index)
  }

  suit({ entities }: Model): void {
    const curves = entities.flatMap(({ shape }, entity) =>
      isSurface(shape)
        ? []
        : pathsOf(shape).map((one, path) => ({ entity, path, interest: interestOf(one) })),
    )
    this.curves = curves
    if (!this.isChosen || this.index >= curves.length) {
      this.index = curves.reduce((best, { interest }, k) => (interest > curves[best].interest ? k : best), 0)
    }
    this.refresh()
  }

  select({ entity, location }: Selection): void {
    const index = this.curves.findIndex(
      (curve) => curve.entity === entity && curve.path === (location.path ?? 0),
    )
    if (index >= 0) this.choose(index)
  }

  private choose(index: number): void {
    this.index = index
    this.isChosen = true
    this.refresh()
    this.onChange()
  }

  private refresh(): void {
    this.title.textContent = `Error along curve ${this.index + 1} of ${this.curves.length}`
  }
}
