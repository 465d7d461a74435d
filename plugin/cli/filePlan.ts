// Which input of `convert` goes to which output, and in which formats.
import { join, parse } from 'node:path'
import { checkChoice } from '../../core/numeric/checks'
import { SPACES, type Space } from '../formats/dxf/spaces'
import type { InputFormat, OutputFormat } from '../formats/table'
import { checkingUsage, UsageError } from './command'
import { isDesignFile } from './design'
import { formatNamed, formatOf } from './extensions'
import { identityOf, PIPE } from './files'
import { inputName, outputName } from './pipes'

/** Either may be `PIPE`. */
export interface FilePair {
  input: string
  output: string
}

type InputKind = InputFormat | 'design'

export interface FilePlan {
  pairs: FilePair[]
  /** Where many outputs go. Without it there is one pair. */
  folder?: string
  /** The format of all inputs. Without it each goes by its extension. */
  from?: InputKind
  /** The format of all outputs. */
  format: OutputFormat
}

type FileFlags = Partial<Record<'output' | 'folder' | 'from' | 'to', string>>

export const isDesign = (input: string, from?: InputKind): boolean =>
  from ? from === 'design' : isDesignFile(input)

export const inputFormatOf = (input: string, from?: InputKind): InputKind =>
  from ?? (isDesignFile(input) ? 'design' : formatOf('input', input))

/** The value of `--space`, which applies to those of the inputs that are DXF. */
export function checkSpace(value: string | undefined, inputs: string[], from?: InputKind): Space | undefined {
  if (value === undefined) return undefined
  const space = checkingUsage(() => checkChoice('--space', value, SPACES))
  const isDxf = (input: string): boolean =>
    from ? from !== 'design' && from.name === 'dxf' : /\.dxf$/i.test(input)
  if (space === 'paper' && !inputs.some(isDxf)) throw new UsageError('--space paper is only for DXF input')
  return space
}

const withoutDot = (extension: string): string => extension.replace(/^\./, '')

function planOne(inputs: string[], { output, to }: FileFlags, from?: InputKind): FilePlan {
  if (inputs.length !== 1) {
    const hint = inputs.length > 1 ? '; for many, use --out-dir D --to EXT' : ''
    throw new UsageError(`convert takes one input file, but got ${inputs.length}${hint}`)
  }
  const [input] = inputs
  if (input === PIPE && !from) throw new UsageError('standard input has no extension: add --from EXT')
  if (input === PIPE && from === 'design')
    throw new UsageError('a design cannot come from standard input: give its file')
  if (to !== undefined)
    return { pairs: [{ input, output: output ?? PIPE }], format: formatNamed('output', to) }
  if (output === undefined) throw new UsageError('convert needs an output file: add -o OUT')
  if (output === PIPE) throw new UsageError('standard output has no extension: add --to EXT')
  return { pairs: [{ input, output }], format: formatOf('output', output) }
}

function planMany(inputs: string[], folder: string, { output, to }: FileFlags): FilePlan {
  if (output !== undefined) throw new UsageError('give -o or --out-dir, not both')
  if (folder === '') throw new UsageError('--out-dir needs the name of a folder')
  if (to === undefined) throw new UsageError('--out-dir needs the format to write: add --to EXT')
  if (inputs.length === 0) throw new UsageError('convert needs at least one input file')
  if (inputs.includes(PIPE))
    throw new UsageError('standard input has no name to use in --out-dir: use -o OUT')
  const pairs = inputs.map((input) => ({
    input,
    output: join(folder, `${parse(input).name}.${withoutDot(to)}`),
  }))
  return { pairs, folder, format: formatNamed('output', to) }
}

function checkFrom(extension: string | undefined): InputKind | undefined {
  if (extension === undefined) return undefined
  return isDesignFile(`design.${withoutDot(extension)}`) ? 'design' : formatNamed('input', extension)
}

export function planFiles(inputs: string[], flags: FileFlags): FilePlan {
  const from = checkFrom(flags.from)
  const { folder } = flags
  return { ...(folder === undefined ? planOne(inputs, flags, from) : planMany(inputs, folder, flags)), from }
}

/** Refuses outputs that would replace an input, or one another. Case tells no names apart, as on many disks. */
export async function refuseClashes(pairs: readonly FilePair[]): Promise<void> {
  const inputs = new Map<string | null, string>()
  for (const { input } of pairs) inputs.set(await identityOf(input, 'input'), input)
  const writers = new Map<string, string>()
  for (const { input, output } of pairs) {
    const identity = await identityOf(output, 'output')
    const victim = identity && inputs.get(identity)
    if (victim)
      throw new UsageError(`the output ${outputName(output)} would overwrite the input ${inputName(victim)}`)
    for (const key of [output.normalize().toLowerCase(), ...(identity ? [identity] : [])]) {
      const other = writers.get(key)
      if (other !== undefined)
        throw new UsageError(`${other} and ${input} would both be written to ${output}`)
      writers.set(key, input)
    }
  }
}
