// Which curve the plot is of: the one last clicked, or one stepped to.
import { isCircular } from '../../../core/approximate/arcs/arcOrLine'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { controlBox, curveDegree, isCurveShape, isPolynomial, pathsOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import type { CurveKind } from '../../formats/drawing'
import { element } from '../readout/dom'
import type { Layer, Model } from '../protocol'
import type { CurveRef } from './fitter'
import type { Selection } from './types'

const DEGREES: Partial<Record<CurveKind, number>> = { cubic: 3, quadratic: 2 }

/** The plot of a segment that the conversion keeps as it is would show nothing. */
const isKept = (segment: BezierCurve, kind: CurveKind): boolean =>
  (kind === 'arcs' && isCircular(segment)) ||
  (curveDegree(segment) <= (DEGREES[kind] ?? 1) && isPolynomial(segment))

const changedSize = ({ segments }: BezierPath, kind: CurveKind): number =>
  segments.reduce((sum, segment) => sum + (isKept(segment, kind) ? 0 : boxDiagonal(controlBox([segment]))), 0)

export class CurveChooser {
  readonly root: HTMLElement
  private readonly title = element('h3', { title: 'Click a curve of the model to plot its error' })
  private readonly onChange: () => void
  private curves: (CurveRef & { original: BezierPath; isInRegion: boolean })[] = []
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
    const curve = this.curves.at(this.index)
    return curve && { entity: curve.entity, path: curve.path }
  }

  list({ entities }: Model, hidden: ReadonlySet<Layer>): void {
    const { curve } = this
    this.curves = entities.flatMap(({ shape, layer }, entity) =>
      !isCurveShape(shape) || hidden.has(layer)
        ? []
        : pathsOf(shape).map((original, path) => ({
            entity,
            path,
            original,
            isInRegion: shape.type === 'bezierRegion',
          })),
    )
    const index = this.curves.findIndex(({ entity, path }) => entity === curve?.entity && path === curve.path)
    this.index = Math.max(index, 0)
    this.isChosen &&= index >= 0
  }

  /** Until the user chooses, it is the curve of which this kind changes most. */
  suit(kind: CurveKind): void {
    if (!this.isChosen) {
      const changes = this.curves.map(({ original }) => changedSize(original, kind))
      this.index = changes.reduce((best, size, k) => (size > changes[best] ? k : best), 0)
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

  /** Named as in the selection. */
  private refresh(): void {
    const curve = this.curves.at(this.index)
    if (!curve) return
    const path = curve.isInRegion ? `, path ${curve.path}` : ''
    this.title.textContent = `Error along shape #${curve.entity}${path}`
  }
}
