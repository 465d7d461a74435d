// The syntax of ISO 10303-21: numbered entity instances, and the reals and strings in them. All of it is ASCII.
import { enforceLimit } from '../../../core/numeric/limits'
import type { Vector } from '../../../core/numeric/vectors'
import type { Frame } from '../../../core/shapes/types'
import { enforceMemory } from '../memory'

/** Within what a JavaScript string holds, and what a file may have for us to read it. */
const MAX_STEP_CHARACTERS = 256 * 2 ** 20

/** The text is in memory twice, in batches and whole, beside the solids that it is made from. */
const BYTES_PER_CHARACTER = 6

/** Older readers have buffers for a line. A list is broken once it passes this length. */
const LINE_LENGTH = 100

/** Lines are joined in batches of this many, so that their pieces die young. */
const BATCH = 256

/** The name of an instance, such as `#12`. */
export type Ref = `#${number}`

/** The shortest text that gives the same double. It always has a point, and a capital E. */
export function real(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`STEP has no number ${value}`)
  const [digits, exponent] = String(value).split('e')
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`
}

export const logical = (value: boolean): string => (value ? '.T.' : '.F.')

export function list(items: readonly (string | number)[]): string {
  let length = 0
  const broken = items.map((item) => {
    const text = String(item)
    const fits = length === 0 || length + text.length <= LINE_LENGTH
    length = (fits ? length : 0) + text.length + 1
    return fits ? text : `\n${text}`
  })
  return `(${broken.join(',')})`
}

export const reals = (values: readonly number[]): string => list(values.map(real))

const inHex = (run: string, digits: number): string =>
  Array.from(run, (character) =>
    character.codePointAt(0)!.toString(16).toUpperCase().padStart(digits, '0'),
  ).join('')

/** Any text as a string. What is not printable ASCII is written by its code points. */
export function string(text: string): string {
  const escaped = text
    .replace(/\p{Surrogate}/gu, '\uFFFD')
    .replace(/['\\]/g, '$&$&')
    .replace(/([\u{10000}-\u{10FFFF}]+)|[^ -~\u{10000}-\u{10FFFF}]+/gu, (run, astral?: string) =>
      astral ? `\\X4\\${inHex(run, 8)}\\X0\\` : `\\X2\\${inHex(run, 4)}\\X0\\`,
    )
  return `'${escaped}'`
}

export const record = (type: string, ...fields: (string | number)[]): string => `${type}${list(fields)}`

/** The data section of a file. An instance is written after those that it refers to. */
export class Exchange {
  private readonly batches: string[] = []
  private lines: string[] = []
  private readonly shared = new Map<string, Ref>()
  private count = 0
  private characters = 0

  /** It refuses a file that needs more than `memory` bytes. */
  constructor(private readonly memory = Infinity) {}

  add(type: string, ...fields: (string | number)[]): Ref {
    return this.instance(record(type, ...fields))
  }

  /** A representation item without a name. */
  item(type: string, ...fields: (string | number)[]): Ref {
    return this.add(type, "''", ...fields)
  }

  /** An instance of several types at once. The standard wants their records in alphabetical order. */
  complex(...records: string[]): Ref {
    return this.instance(`(${records.join('\n')})`)
  }

  /** What `write` gave when this key was first asked for. */
  once(key: string, write: () => Ref): Ref {
    return this.shared.get(key) ?? this.shared.set(key, write()).get(key)!
  }

  point(point: Vector): Ref {
    return this.item('CARTESIAN_POINT', reals(point))
  }

  direction(direction: Vector): Ref {
    const write = (): Ref => this.item('DIRECTION', reals(direction))
    return direction.every(Number.isInteger) ? this.once(direction.join(), write) : write()
  }

  placement({ origin, axis, xAxis }: Frame): Ref {
    return this.item('AXIS2_PLACEMENT_3D', this.point(origin), this.direction(axis), this.direction(xAxis))
  }

  /** The whole file, with these records in its header. */
  toText(header: readonly string[]): string {
    const head = ['ISO-10303-21', 'HEADER', ...header, 'ENDSEC', 'DATA'].map((line) => `${line};\n`)
    return [...head, ...this.batches, ...this.lines, 'ENDSEC;\nEND-ISO-10303-21;\n'].join('')
  }

  private instance(body: string): Ref {
    const ref: Ref = `#${++this.count}`
    if (this.lines.push(`${ref}=${body};\n`) < BATCH) return ref
    const batch = this.lines.join('')
    this.batches.push(batch)
    this.lines = []
    enforceLimit('the length of the STEP file so far', (this.characters += batch.length), MAX_STEP_CHARACTERS)
    enforceMemory(BYTES_PER_CHARACTER * this.characters, this.memory)
    return ref
  }
}
