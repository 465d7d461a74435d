// What passes between the server and the processes that do its slow work.
import type { Exactness } from '../../cli/exactFlags'
import type { Space } from '../../formats/dxf/spaces'
import type { ParameterDefinition, RawValues } from '../../host/design/types'
import type { ConversionChoice, Download } from '../protocol'

export interface BuildTask {
  kind: 'build'
  input: string
  units?: string
  space?: Space
  values: RawValues
  exactness: Exactness
  /** Whether a value that does not fit is refused, as on the command line. Otherwise it is dropped. */
  refusesValues: boolean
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
  /** The messages of the model's `inexact` warnings. */
  inexact: string[]
}

export type Outcome =
  | Built
  | { kind: 'converted'; file: Omit<Download, 'name'> }
  | { kind: 'failed'; message: string; isUsage?: boolean }

export type News =
  /** Sent before the file is read, with its stamp at that time. */
  | { kind: 'reading'; file: string; stamp: string }
  | { kind: 'writing'; file: string }
  /** All that the build depends on. */
  | { kind: 'files'; files: readonly string[] }
  /** `declared` are those of the design's comments, as JSCAD reads them. */
  | {
      kind: 'parameters'
      parameters: readonly ParameterDefinition[]
      declared: readonly unknown[]
      values: RawValues
    }
  | { kind: 'progress'; done: number }

export type Reply = News | { kind: 'outcome'; outcome: Outcome }
