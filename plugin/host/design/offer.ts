// JSCAD's apps build in a worker, and their page gets only polygons. The picking script asks for the exact shapes on
// a broadcast channel, which reaches a worker that is already running. The answer is a message of the worker's own,
// so it goes to that worker's page and to no other tab. Unasked, nothing is sent.
import { isRecord } from '../../../core/numeric/checks'
import type { Shape } from '../../../core/shapes/types'
import { isShape } from '../../../core/shapes/validate'
import { isGeom2, isPath2, type Geometry } from './results'
import type { ParameterDefinition, RawValues } from './types'

/** The script and the design may be of different releases: the name and the fields below never change their meaning. */
export const PICKING_CHANNEL = 'jscad-rational.picking'

export type { Geometry }

/** The answer is the request, with this under the channel's name. */
export interface Offer {
  /** An `OfferedModel`, as JSON. */
  model: string
  /** The `signatureOf` what `main` returned. */
  signature: string
}

export interface OfferedModel {
  shapes: Shape[]
  /** JSCAD's own solids, which hide what lies behind them. */
  solids: Geometry[]
  /** The parameters of type `pick`, each with the value that it was given. */
  picks: { name: string; caption: string; value: unknown }[]
}

export interface Build {
  parameters: readonly ParameterDefinition[]
  values: RawValues | undefined
  parts: readonly (Shape | Geometry)[]
  shown: readonly Geometry[]
}

interface Channel {
  onmessage: (event: { data: object }) => void
  close: () => void
}

interface WorkerScope {
  BroadcastChannel: new (name: string) => Channel
  addEventListener: (type: 'message', listener: () => void, options: { once: true }) => void
  postMessage: (message: object) => void
}

const WORKER_GLOBALS = ['DedicatedWorkerGlobalScope', 'importScripts', 'BroadcastChannel']

let withdraw: (() => void) | undefined

const elementsOf = (geometry: Geometry): unknown[] | undefined =>
  isGeom2(geometry) ? geometry.sides : isPath2(geometry) ? geometry.points : geometry.polygons

/** Folds in each coordinate of a list of points, sides or polygons. */
function checksum(sum: number, item: unknown): number {
  if (typeof item === 'number') return (31 * sum + item) % 65521
  const items = isRecord(item) ? item.vertices : item
  return Array.isArray(items) ? items.reduce<number>(checksum, sum) : sum
}

/**
 * Tells geometry from what a caller of `main` has moved, cut or added to. `transforms` alone would not, because JSCAD
 * applies and resets them whenever it measures.
 */
export const signatureOf = (shown: readonly Geometry[]): string =>
  JSON.stringify(
    shown.map((geometry) => geometry && [geometry.transforms, checksum(1, elementsOf(geometry))]),
  )

function offerOf({ parameters, values, parts, shown }: Build): Offer {
  const solids = parts.flatMap((part) =>
    isShape(part) || isGeom2(part) || isPath2(part)
      ? []
      : [{ transforms: part.transforms, polygons: part.polygons.map(({ vertices }) => ({ vertices })) }],
  )
  const picks = parameters
    .filter(({ type }) => type === 'pick')
    .map(({ name, caption = name }) => ({ name, caption, value: values?.[name] }))
  const model: OfferedModel = { shapes: parts.filter(isShape), solids, picks }
  return { model: JSON.stringify(model), signature: signatureOf(shown) }
}

/** In a browser's worker, holds a build ready until the worker's next task. Elsewhere it does nothing. */
export function offerToPage(build: Build): void {
  if (!WORKER_GLOBALS.every((name) => name in globalThis)) return
  const scope = globalThis as unknown as WorkerScope
  withdraw?.()
  const channel = new scope.BroadcastChannel(PICKING_CHANNEL)
  channel.onmessage = ({ data }) => scope.postMessage({ ...data, [PICKING_CHANNEL]: offerOf(build) })
  withdraw = () => channel.close()
  // The next task may be another design. A listener is not called for the event during which it was added.
  scope.addEventListener('message', withdraw, { once: true })
}
