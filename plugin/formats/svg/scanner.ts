import { describe } from '../../../core/numeric/checks'
import { enforceLimit, MAX_COORDINATE } from '../../../core/numeric/limits'
import { malformed } from './malformed'

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y
const WORD = /%|[a-zA-Z][a-zA-Z0-9]*/y

/** Reads the numbers and words of an attribute in turn. Each step also passes the white space after it. */
export class Scanner {
  private at = 0
  private readonly name: string
  private readonly text: string

  constructor(name: string, text: string) {
    this.name = name
    this.text = text
    this.moveTo(0)
  }

  get done(): boolean {
    return this.at >= this.text.length
  }

  get atNumber(): boolean {
    return !this.done && '0123456789+-.'.includes(this.text[this.at])
  }

  /** Takes the next character, if it is one of `characters`. */
  take(characters: string): string | null {
    const next = this.text[this.at]
    if (this.done || !characters.includes(next)) return null
    this.moveTo(this.at + 1)
    return next
  }

  number(): number {
    const value = Number(this.match(NUMBER) ?? this.fail('a number'))
    if (Math.abs(value) > MAX_COORDINATE) {
      enforceLimit(`a number in ${this.name}`, Math.abs(value), MAX_COORDINATE)
    }
    return value
  }

  /** A number of a list, with the comma that may follow it. */
  listed(): number {
    const value = this.number()
    this.take(',')
    return value
  }

  /** A name or a unit; `''` if there is none. */
  word(): string {
    return this.match(WORD) ?? ''
  }

  fail(expected: string): never {
    const found = this.done ? 'ends' : `has ${describe(this.text.slice(this.at, this.at + 16))}`
    return malformed(`${this.name} ${found} at character ${this.at + 1}, where it needs ${expected}`)
  }

  private match(pattern: RegExp): string | null {
    pattern.lastIndex = this.at
    if (!pattern.test(this.text)) return null
    const found = this.text.slice(this.at, pattern.lastIndex)
    this.moveTo(pattern.lastIndex)
    return found
  }

  private moveTo(offset: number): void {
    this.at = offset
    while (this.text.charCodeAt(this.at) <= 32) this.at++
  }
}

export function* numbersIn(name: string, text: string): Generator<number, void> {
  const scanner = new Scanner(name, text)
  while (!scanner.done) yield scanner.listed()
}

export const parseNumbers = (name: string, text: string): number[] => [...numbersIn(name, text)]
