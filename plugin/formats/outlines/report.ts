// What `toRegions` finds on its way, and the words for it.
import { RationalError } from '../../../core/numeric/errors'
import { showPoint, type Vector } from '../../../core/numeric/vectors'
import type { BezierPath } from '../../../core/shapes/types'
import { listed } from '../../wording'
import type { Warning } from '../warning'

export const listPlaces = (what: string, points: readonly Vector[]): string =>
  `${what} at ${listed(points, showPoint)}`

export const showLength = (length: number): string => String(Number(length.toPrecision(3)))

/** In drawing units. */
export interface Tolerances {
  /** The widest gap to close. */
  gap: number
  /** What is thinner than this is a flaw, and no feature. */
  debris: number
}

export class Report {
  readonly openEnds: number[][] = []
  readonly crossings: number[][] = []
  readonly skipped: BezierPath[] = []
  /** A point of each flaw that was mended. */
  readonly debris: Vector[] = []
  private readonly faults: (Warning & { remedy?: string })[] = []
  private readonly notes: Warning[] = []

  constructor(
    readonly tolerances: Tolerances,
    private readonly skipsFaults: boolean,
  ) {}

  note(code: string, message: string): void {
    this.notes.push({ code, message })
  }

  /** Something that is left out only on request. `remedy` is an option that would accept it. */
  fault(code: string, message: string, remedy?: string): void {
    this.faults.push({ code, message, remedy })
  }

  get hasMended(): boolean {
    return this.debris.length > 0 || this.notes.some(({ code }) => code === 'gaps-closed')
  }

  refuseFaults(): void {
    if (this.skipsFaults || this.faults.length === 0) return
    const remedies = this.faults.flatMap(({ remedy }) => (remedy ? [`${remedy}, `] : [])).join('')
    const advice = `mend the drawing, choose its layers, widen the tolerance, ${remedies}or give skipFaults: true`
    const causes = this.faults.map(({ message }) => message)
    throw new RationalError('invalid-shape', `${causes.join('; ')}; ${advice}`)
  }

  toWarnings(): Warning[] {
    const faults = this.faults.map(({ code, message }) => ({
      code,
      message: `${message}, and were left out`,
    }))
    const mended = `loops, spurs and overlaps thinner than ${showLength(this.tolerances.debris)} were removed`
    const debris =
      this.debris.length > 0 ? [{ code: 'debris-dropped', message: listPlaces(mended, this.debris) }] : []
    return [...faults, ...this.notes, ...debris]
  }
}
