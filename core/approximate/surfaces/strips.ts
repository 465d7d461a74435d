// A panel is a grid of patches that is fitted as one. Each of its rows and columns is a band. Bands that share a side,
// written alike, are linked into a strip, and a strip has one list of spans. So neighbours split alike, and their fits
// have the same side.
import { degreeOf, pointAt, STRIDE } from '../../bernstein/homogeneous'
import { isoCurve, toNet, type Net } from '../../bernstein/net'
import { doubles } from '../../numeric/doubles'
import { WEIGHT_ROUNDING } from '../../numeric/tolerances'
import { distance } from '../../numeric/vectors'
import { faceDegrees } from '../../shapes/parts'
import type { BezierPatch } from '../../shapes/types'
import { transposed } from '../../surfaces/grid'
import { AXES, normalised, type Axis } from './nets'
import type { Form, Scheme } from './scheme'
import { END, Interval, oddsOf, START, type Cut, type Span, type Witness } from './spans'

export interface PanelSource {
  /** `[i][j]`, with i along u. */
  readonly patches: readonly (readonly BezierPatch[])[]
  /** The highest degrees of the fit, along u and along v. */
  readonly degrees: readonly number[]
  readonly tolerance: number
  /** For u and for v: whether the grid meets itself where that parameter starts and ends. */
  readonly isClosed?: readonly boolean[]
}

export class Strip {
  /** Where a span must end, in order. */
  readonly cuts: Cut[] = [START, END]
  /** Curves whose fits an edge dictates. */
  readonly pinned: Witness[] = []
  spans: Span[] = []

  constructor(
    readonly bands: Band[],
    public form: Form,
  ) {}
}

/** Whether the patch is polynomial along the axis, with weights that are even to within that share. */
const isEvenAlong = ({ weights }: BezierPatch, axis: Axis, share: number): boolean =>
  (axis === 0 ? transposed(weights) : weights).every((line) =>
    line.every((w) => Math.abs(w / line[0] - 1) <= share),
  )

export const isPolynomialPatch = (patch: BezierPatch, degrees: readonly number[]): boolean =>
  AXES.every((axis) => faceDegrees(patch)[axis] <= degrees[axis] && isEvenAlong(patch, axis, 0))

/** The patches of a panel that share one interval of the parameter `axis`. */
export class Band {
  strip: Strip
  /** The logarithm of the odds of its own parameter is `shift` + `sense` × that of the strip's. */
  shift = 0
  sense = 1

  constructor(
    readonly panel: Panel,
    readonly axis: Axis,
    readonly patches: readonly BezierPatch[],
    scheme: Scheme,
  ) {
    const [own, highest] = [faceDegrees(patches[0])[axis], panel.source.degrees[axis]]
    const isExact = own <= highest && patches.every((patch) => isEvenAlong(patch, axis, WEIGHT_ROUNDING))
    this.strip = new Strip([this], isExact ? { degree: own, pieces: 1, isExact } : scheme.formOf(highest))
  }

  /** The net with the strip's parameter in the place of the band's own, which runs along `axis` of it. */
  inStripParameter(net: Net, axis: Axis): Net {
    if (this.shift === 0 && this.sense > 0) return net
    const { h, n, m } = net
    const moved = doubles([])
    for (let i = 0; i <= n; i++) {
      for (let j = 0; j <= m; j++) {
        const [k, l] = this.sense > 0 ? [i, j] : axis === 0 ? [n - i, j] : [i, m - j]
        const factor = Math.exp(this.shift) ** (axis === 0 ? k : l)
        for (let offset = 0; offset < STRIDE; offset++)
          moved.push(factor * h[(k * (m + 1) + l) * STRIDE + offset])
      }
    }
    return normalised({ h: moved, n, m })
  }

  /** The sides and the middle line of a few of its patches. */
  witnesses(count: number): Witness[] {
    return spread(this.patches, count).flatMap(({ controlPoints, weights }) => {
      const net = this.inStripParameter(toNet(controlPoints, weights, controlPoints[0][0]), this.axis)
      return [0, 0.5, 1].map((at) => ({ curve: isoCurve(net, this.axis === 0 ? 'u' : 'v', at) }))
    })
  }

  /** Makes a span end at the band's own t. A cut that is there already, to within `reach` in space, will do. */
  cutAt(t: number, reach: number): Cut {
    if (t === 0 || t === 1) return (t === 0) === this.sense > 0 ? START : END
    const own = new Interval(START, END, Math.exp(-this.shift)).cutAt(t)
    const cut: Cut = this.sense > 0 ? own : [own[1], own[0]]
    const { cuts } = this.strip
    const next = Math.max(
      cuts.findIndex((other) => oddsOf(other) >= oddsOf(cut)),
      1,
    )
    const witnesses = this.witnesses(3)
    const isNear = (other: Cut): boolean =>
      witnesses.every(({ curve }) => {
        const between = new Interval(cut, other).sliceCurve(curve)
        const steps = degreeOf(between)
        return doubles([1 / steps / 2, 1 / 2, 1]).every(
          (s) => distance(pointAt(between, 0), pointAt(between, s)) <= reach,
        )
      })
    const near = [cuts[next - 1], cuts[next]].find(isNear)
    if (!near) cuts.splice(next, 0, cut)
    return near ?? cut
  }
}

export class Panel {
  /** Along u and along v. */
  readonly bands: readonly (readonly Band[])[]
  /** Whether it is its own fit. */
  readonly isExact: boolean

  constructor(
    readonly source: PanelSource,
    scheme: Scheme,
  ) {
    const { patches, degrees } = source
    this.bands = AXES.map((axis) =>
      (axis === 0 ? patches : transposed(patches)).map((own) => new Band(this, axis, own, scheme)),
    )
    this.isExact = patches.flat().every((patch) => isPolynomialPatch(patch, degrees))
  }
}

/** At most `count` of the items, evenly spaced. */
export const spread = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, k) => items[Math.floor(((k + 0.5) * items.length) / count)])

/**
 * Makes one strip of two, given that the logarithm of the odds of b's parameter is `shift` + `sense` × that of a's.
 * It fails if they are one strip already, with another relation, as round a Möbius band.
 */
export function link(a: Band, b: Band, shift: number, sense: number): boolean {
  if (a.strip.bands.length < b.strip.bands.length) return link(b, a, -sense * shift, sense)
  const [offset, turn] = [b.sense * (shift + sense * a.shift - b.shift), b.sense * sense * a.sense]
  const [kept, merged] = [a.strip, b.strip]
  if (kept === merged) return turn > 0 && Math.abs(offset) <= WEIGHT_ROUNDING
  if (merged.form.degree < kept.form.degree) kept.form = merged.form
  for (const band of merged.bands) {
    band.shift += band.sense * offset
    band.sense *= turn
    band.strip = kept
    kept.bands.push(band)
  }
  return true
}
