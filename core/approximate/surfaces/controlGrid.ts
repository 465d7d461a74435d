// The control points of a panel's fit, for the spans that its strips have at one time. Patches that meet share theirs.
import type { Vector } from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import type { BezierCurve } from '../../shapes/types'
import { sideRows } from '../../surfaces/edit'
import { AXES, type Axis } from './nets'
import type { Cut, Span } from './spans'
import type { Band, Panel } from './strips'

/** A span of one band. Control point k of its fit, counted in the strip's direction, has the place `start + sense · k`. */
export interface PlacedSpan {
  readonly span: Span
  readonly band: Band
  /** The band's place in the panel. */
  readonly index: number
  readonly start: number
}

export const stepsOf = ({ form }: Span): number => form.degree * form.pieces

/** A line of the grid between two cuts of a band. It lies where the band across it has the cut `at`. */
export interface GridLine {
  readonly band: Band
  readonly from: Cut
  readonly to: Cut
  readonly across: Band
  readonly at: Cut
}

export class ControlGrid {
  /** Along u and along v, in the panel's own directions. */
  readonly spans: PlacedSpan[][] = [[], []]
  private readonly places = new Map<Band, Map<Cut, number>>()
  /** The last place along u and along v. */
  private readonly ends = [0, 0]
  private readonly points: Vector[]

  constructor(readonly panel: Panel) {
    for (const axis of AXES) {
      panel.bands[axis].forEach((band, index) => {
        const places = new Map<Cut, number>()
        this.places.set(band, places)
        for (const span of band.sense > 0 ? band.strip.spans : band.strip.spans.toReversed()) {
          const start = this.ends[axis] + (band.sense > 0 ? 0 : stepsOf(span))
          places.set(span.interval.from, start).set(span.interval.to, start + band.sense * stepsOf(span))
          this.spans[axis].push({ span, band, index, start })
          this.ends[axis] += stepsOf(span)
        }
      })
    }
    this.points = new Array<Vector>((this.ends[0] + 1) * (this.ends[1] + 1))
  }

  /** On a seam, the last place is the first. */
  private slotOf(i: number, j: number): number {
    const { isClosed } = this.panel.source
    const [lastU, lastV] = this.ends
    return (isClosed?.[0] && i === lastU ? 0 : i) * (lastV + 1) + (isClosed?.[1] && j === lastV ? 0 : j)
  }

  at(i: number, j: number): Vector {
    return this.points[this.slotOf(i, j)]
  }

  put(i: number, j: number, point: Vector): void {
    this.points[this.slotOf(i, j)] = point
  }

  placeOf(band: Band, cut: Cut): number {
    return this.places.get(band)!.get(cut)!
  }

  /** The places [i, j] of the line's control points, in order. */
  placesOn({ band, from, to, across, at }: GridLine): [number, number][] {
    const [first, last, level] = [this.placeOf(band, from), this.placeOf(band, to), this.placeOf(across, at)]
    return Array.from({ length: Math.abs(last - first) + 1 }, (_, k) => {
      const place = first + Math.sign(last - first) * k
      return band.axis === 0 ? [place, level] : [level, place]
    })
  }

  curvesOn(line: GridLine): BezierCurve[] {
    const points = this.placesOn(line).map(([i, j]) => this.at(i, j))
    const { degree } = line.band.strip.form
    return Array.from({ length: (points.length - 1) / degree }, (_, k) =>
      makeCurve(points.slice(k * degree, (k + 1) * degree + 1)),
    )
  }

  /** Takes the rounding out of the patches' corners, and of each coordinate that is constant along a side, as at a pole. */
  restoreSides(): void {
    const { source, bands } = this.panel
    const endsOf = (band: Band): Cut[] => [0, 1].map((t) => band.cutAt(t, 0))
    source.patches.forEach((column, i) =>
      column.forEach((patch, j) => {
        sideRows(patch, patch.controlPoints).forEach((side, k) => {
          const axis = (k % 2) as Axis
          const [band, across] = axis === 0 ? [bands[0][i], bands[1][j]] : [bands[1][j], bands[0][i]]
          const [from, to] = endsOf(band)
          const places = this.placesOn({
            band,
            from,
            to,
            across,
            at: endsOf(across)[Number(k === 1 || k === 2)],
          })
          const isConstant = side[0].map((value, c) => side.every((point) => point[c] === value))
          for (const [a, b] of isConstant.includes(true) ? places : [])
            this.put(
              a,
              b,
              this.at(a, b).map((value, c) => (isConstant[c] ? side[0][c] : value)),
            )
          this.put(...places[0], side[0])
          this.put(...places[places.length - 1], side[side.length - 1])
        })
      }),
    )
  }
}
