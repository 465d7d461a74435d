// What passes between the server and the processes that do its slow work.
import type { Drawing } from '../../formats/drawing'
import type { Warning } from '../../formats/warning'
import type { Part } from '../../host/design/results'
import type { ParameterDefinition, RawValues } from '../../host/design/types'
import type { ConversionChoice } from '../protocol'

/** All that a download is made from: a drawing, or a design's parts in their order. */
export type Source = Drawing | (Omit<Drawing, 'entities'> & { parts: Part[] })

export interface BuildTask {
  kind: 'build'
  input: string
  units?: string
  values: RawValues
  /** Whether a value that does not fit is refused, as on the command line. Otherwise it is dropped. */
  strict: boolean
}

export interface ConvertTask extends ConversionChoice {
  kind: 'convert'
  source: Uint8Array
}

export type Task = BuildTask | ConvertTask

/** Both come as bytes, so that the server never walks a large model. */
export interface Built {
  kind: 'built'
  /** A `Model`, as JSON. */
  model: Uint8Array
  /** A `Source`, serialized by V8, which also keeps the sign of zero. */
  source: Uint8Array
}

export type Outcome =
  | Built
  | { kind: 'converted'; text: string; warnings: Warning[] }
  | { kind: 'failed'; message: string; isUsage?: boolean }

export type News =
  /** Sent before the file is read, with its stamp at that time. */
  | { kind: 'reading'; file: string; stamp: string }
  | { kind: 'writing'; file: string }
  /** All that the build depends on. */
  | { kind: 'files'; files: readonly string[] }
  | { kind: 'parameters'; parameters: readonly ParameterDefinition[]; values: RawValues }
  | { kind: 'progress'; done: number }

export type Reply = News | { kind: 'outcome'; outcome: Outcome }
