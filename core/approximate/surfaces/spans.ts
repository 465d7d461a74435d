// A span is an interval of a strip's parameter, with the pairing that all its fits share. A span whose fits are too far
// off is divided, as curves on the patches (its witnesses) show to be needed. Start at `divide`.
import { chebyshevNodes } from '../../bernstein/chebyshev'
import { netOfCurve } from '../../bernstein/composition'
import { degreeOf, pointAt, STRIDE, WEIGHT, type Homogeneous } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { evaluate, slice, type Polynomial } from '../../bernstein/polynomial'
import type { Rows } from '../../linalg/dense'
import { remembered } from '../../numeric/remembered'
import { clamp, distance, type Vector } from '../../numeric/vectors'
import { mapAlong, normalised, substitution, type Axis, degreeAlong } from './nets'
import { basisOfForm, SAME_PARAMETER, type Form, type PairedForm, type Probe, type Scheme } from './scheme'

/** A parameter t as a multiple of (1 − t, t), which is as fine near 1 as near 0. The two add up to about 1. */
export type Cut = readonly [number, number]

export const START: Cut = [1, 0]
export const END: Cut = [0, 1]

/** Rises with t. */
export const oddsOf = ([falling, rising]: Cut): number => rising / falling

/** An interval, whose own parameter s stands for (1 − s) · from + s · bias · to. The bias evens out the weights. */
export class Interval {
  private readonly slicing = remembered((n: number): Rows =>
    substitution(n, [this.from[0], this.bias * this.to[0]], [this.from[1], this.bias * this.to[1]]),
  )

  constructor(
    readonly from: Cut,
    readonly to: Cut,
    readonly bias = 1,
  ) {}

  cutAt(s: number): Cut {
    const [falling, rising] = [0, 1].map((k) => (1 - s) * this.from[k] + s * this.bias * this.to[k])
    return [falling / (falling + rising), rising / (falling + rising)]
  }

  sliceNet(net: Net, axis: Axis): Net {
    return normalised(mapAlong(net, axis, this.slicing(degreeAlong(net, axis))))
  }

  sliceCurve(curve: Homogeneous): Homogeneous {
    return this.sliceNet(netOfCurve(curve), 0).h
  }
}

export interface Span {
  readonly interval: Interval
  readonly form: PairedForm
  /** For each piece of the fit: takes a slice of degree n to the same, with the pairing put in for its parameter. */
  readonly composing: (n: number) => Rows[]
  /** The power of its length with which the error was last seen to fall. */
  readonly order: number
}

/** A curve across a whole patch, along the strip. */
export interface Witness {
  readonly curve: Homogeneous
  /** The control points that an edge dictates for its fit over the interval, if any does. */
  readonly pinnedOver?: (interval: Interval) => readonly Vector[] | undefined
}

/** What the spans of one strip have in common. */
export interface SpanSettings {
  readonly scheme: Scheme
  readonly form: Form
  /** Whether intervals keep the strip's own speed, as those that must follow an edge's fit do. */
  readonly isRigid: boolean
}

const probesOf = (witnesses: readonly Witness[], interval: Interval): Probe[] =>
  witnesses.map(({ curve, pinnedOver }) => ({
    curve: interval.sliceCurve(curve),
    pinned: pinnedOver?.(interval),
  }))

/** The bias that makes the two end weights equal, on average. */
function evenBias(witnesses: readonly Witness[], plain: Interval): number {
  const logs = witnesses.map(({ curve }) => {
    const h = plain.sliceCurve(curve)
    return Math.log(h[WEIGHT] / h[h.length - 1]) / degreeOf(h)
  })
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length)
}

function composingOf({ pairing, pieces }: PairedForm): Span['composing'] {
  // Pieces share their joint bit for bit, so that together they leave nothing out.
  const parts = Array.from({ length: pieces }, (_, k): Polynomial =>
    slice(pairing, k / pieces, (k + 1) / pieces),
  )
  const joined = parts.map((part, k) => (k === 0 ? part : part.with(0, parts[k - 1].at(-1)!)))
  return remembered((n: number) =>
    joined.map((part) =>
      substitution(
        n,
        part.map((t) => 1 - t),
        part,
      ),
    ),
  )
}

/** Of the error that is allowed: a pairing that is this good is not worth improving. */
const GOOD_ENOUGH = 1 / 16

export function makeSpan(
  { scheme, form, isRigid }: SpanSettings,
  [from, to]: readonly Cut[],
  witnesses: readonly Witness[],
  allowed: number,
): Span {
  const plain = new Interval(from, to)
  // Lee and Park's methods first try a whole patch with its own parameters.
  const staysPlain = isRigid || form.isExact || (!scheme.pairingFor && from === START && to === END)
  const interval = staysPlain ? plain : new Interval(from, to, evenBias(witnesses, plain))
  const pairing = form.isExact
    ? undefined
    : scheme.pairingFor?.(probesOf(witnesses, interval), form, GOOD_ENOUGH * allowed)
  const paired = { ...form, pairing: pairing ?? SAME_PARAMETER }
  return { interval, form: paired, composing: composingOf(paired), order: scheme.orderOf(form) }
}

const ONE_POINT: PairedForm = { degree: 0, pieces: 1, isExact: true, pairing: SAME_PARAMETER }

const samplesOf = /* @__PURE__ */ remembered(
  (form: Form) => {
    const nodes = chebyshevNodes(2 * form.degree * form.pieces + 10).slice(1, -1)
    return { nodes, basis: nodes.map((s) => basisOfForm(form, s)) }
  },
  ({ degree, pieces }) => 2 * degree + pieces,
)

/** For each witness, the largest error of its fit at some samples. */
export function sampledErrors(
  scheme: Scheme,
  { interval, form }: Span,
  witnesses: readonly Witness[],
): number[] {
  const { nodes, basis } = samplesOf(form)
  const ts = nodes.map((s) => evaluate(form.pairing, s))
  return probesOf(witnesses, interval).map(({ curve, pinned }) => {
    const fit = pinned
      ? netOfCurve(pinned.flatMap((point) => [...point, 1]))
      : scheme.fit(netOfCurve(curve), form, ONE_POINT)
    const { h } = mapAlong(fit, 0, basis)
    return ts.reduce(
      (most, t, k) => Math.max(most, distance(pointAt(curve, t), h.slice(k * STRIDE, k * STRIDE + 3))),
      0,
    )
  })
}

/** Up to this many, parts of one length are tried. Where more are needed, halves may need different numbers. */
const MOST_EVEN_PARTS = 12

/** One call halves this often at most, so that a hopeless tolerance shows before much is spent on it. */
const MAX_DEPTH = 2

/** At least two spans in the place of this one, on which the witnesses' errors should be within `allowed`. */
export function divide(
  settings: SpanSettings,
  span: Span,
  witnesses: readonly Witness[],
  allowed: number,
  depth = 0,
): Span[] {
  const { interval, form } = span
  const errorOf = (part: Span): number => Math.max(...sampledErrors(settings.scheme, part, witnesses))
  const partsOf = (count: number): { parts: Span[]; errors: number[] } => {
    const inner = Array.from({ length: count - 1 }, (_, k) =>
      interval.cutAt(evaluate(form.pairing, (k + 1) / count)),
    )
    const cuts = [interval.from, ...inner, interval.to]
    const parts = cuts.slice(1).map((to, k) => makeSpan(settings, [cuts[k], to], witnesses, allowed))
    return { parts, errors: parts.map(errorOf) }
  }
  const halves = partsOf(2)
  const [least, worst] = [Math.min(...halves.errors), Math.max(...halves.errors)]
  if (!(worst > allowed)) return halves.parts
  const order = clamp(Math.log2(errorOf(span) / worst) || 0, 2, settings.scheme.orderOf(form))
  let count = Math.ceil(2 * (worst / allowed) ** (1 / order))
  for (let tries = 0; tries < 2 && count <= MOST_EVEN_PARTS && least > allowed; tries++, count++) {
    const { parts, errors } = partsOf(count)
    if (Math.max(...errors) <= allowed) return parts
  }
  return halves.parts.flatMap((half, k) => {
    if (halves.errors[k] <= allowed) return half
    if (depth < MAX_DEPTH) return divide(settings, half, witnesses, allowed, depth + 1)
    return { ...half, order: Math.max(order, form.degree + 1) }
  })
}
