// The tokens of ISO 10303-21. A line break may fall anywhere, even inside a number, so all are taken out first.
import { describe } from '../../../../core/numeric/checks'
import { RationalError } from '../../../../core/numeric/errors'
import { MAX_NESTING } from '../../../../core/numeric/limits'
import { unescaped } from './strings'

export class Reference {
  constructor(readonly id: number) {}
}

/** An enumeration such as `.T.`, without values; or a type with its values, such as `LENGTH_MEASURE(1.)`. */
export class Named {
  constructor(
    readonly name: string,
    readonly values: readonly Value[] = [],
  ) {}
}

/** `null` stands for `$` and `*`. */
export type Value = number | string | null | Reference | Named | readonly Value[]

const [QUOTE, HASH, DOLLAR, OPEN, CLOSE, STAR, PLUS, COMMA, MINUS, DOT, SLASH, SEMICOLON, DOUBLE_QUOTE] =
  /* @__PURE__ */ Array.from(`'#$()*+,-./;"`, (character) => character.charCodeAt(0))

const isDigit = (code: number): boolean => code >= 48 && code <= 57

const isLetter = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code === 33

export class Scanner {
  private readonly text: string
  at = 0

  constructor(private readonly source: string) {
    this.text = source.replace(/[\r\n]+/g, '')
  }

  lineAt(offset: number): number {
    const { source } = this
    let line = 1
    for (let k = 0, left = offset; k < source.length; k++) {
      if (source[k] === '\n' || source[k] === '\r')
        line += Number(source[k] === '\r' || source[k - 1] !== '\r')
      else if (left-- === 0) break
    }
    return line
  }

  refuse(expected: string): never {
    const { text, at } = this
    const fault =
      at >= text.length
        ? `the file is cut off, where ${expected} should follow`
        : `expected ${expected}, but found ${describe(text.slice(at, at + 20))}`
    throw new RationalError('malformed-file', `line ${this.lineAt(at)}: ${fault}`)
  }

  /** Moves past the next `end`. */
  private skipPast(end: string, what: string): void {
    const found = this.text.indexOf(end, this.at + end.length)
    if (found < 0)
      throw new RationalError(
        'malformed-file',
        `line ${this.lineAt(this.at)}: the file is cut off in ${what} that starts here`,
      )
    this.at = found + end.length
  }

  /** The code of the next character that is no space or comment; NaN at the end. */
  peek(): number {
    for (const { text } = this; ;) {
      const code = text.charCodeAt(this.at)
      if (code <= 32) this.at++
      else if (code === SLASH && text.charCodeAt(this.at + 1) === STAR) this.skipPast('*/', 'a comment')
      else return code
    }
  }

  accept(character: string): boolean {
    if (this.peek() !== character.charCodeAt(0)) return false
    this.at++
    return true
  }

  expect(character: string): void {
    if (!this.accept(character)) this.refuse(`"${character}"`)
  }

  /** In capitals; empty if there is none. */
  keyword(): string {
    if (!isLetter(this.peek())) return ''
    const { text, at } = this
    for (let code: number; isLetter((code = text.charCodeAt(this.at))) || isDigit(code) || code === MINUS;)
      this.at++
    return text.slice(at, this.at).toUpperCase()
  }

  integer(): number {
    if (!isDigit(this.peek())) this.refuse("an entity's number")
    let value = 0
    for (let code: number; isDigit((code = this.text.charCodeAt(this.at))); this.at++)
      value = 10 * value + code - 48
    return value
  }

  /** Moves past the semicolon that ends a statement. */
  skipStatement(): void {
    for (const { text } = this; ;) {
      const code = text.charCodeAt(this.at)
      if (code === QUOTE) this.skipPast("'", 'a string')
      else if (code === SLASH && text.charCodeAt(this.at + 1) === STAR) this.skipPast('*/', 'a comment')
      else if (this.at >= text.length) this.refuse('";"')
      else {
        this.at++
        if (code === SEMICOLON) return
      }
    }
  }

  private number(): number {
    const { text, at } = this
    for (
      let code: number;
      isDigit((code = text.charCodeAt(this.at))) ||
      code === DOT ||
      code === MINUS ||
      code === PLUS ||
      (code | 32) === 101;
    )
      this.at++
    const value = Number(text.slice(at, this.at))
    if (Number.isFinite(value)) return value
    this.at = at
    return this.refuse('a finite number')
  }

  private string(quote: string): string {
    const start = this.at
    do this.skipPast(quote, 'a string')
    while (this.text[this.at] === quote)
    return this.at - start === 2 ? '' : unescaped(this.text.slice(start + 1, this.at - 1))
  }

  private value(depth: number): Value {
    const code = this.peek()
    if (
      isDigit(code) ||
      code === MINUS ||
      code === PLUS ||
      (code === DOT && isDigit(this.text.charCodeAt(this.at + 1)))
    )
      return this.number()
    if (code === OPEN) return this.list(depth + 1)
    if (code === QUOTE || code === DOUBLE_QUOTE) return this.string(this.text[this.at])
    if (isLetter(code)) return new Named(this.keyword(), this.list(depth + 1))
    if (code !== HASH && code !== DOT && code !== DOLLAR && code !== STAR) this.refuse('a value')
    this.at++
    if (code === HASH) return new Reference(this.integer())
    if (code !== DOT) return null
    const name = this.keyword()
    this.expect('.')
    return new Named(name)
  }

  list(depth = 0): Value[] {
    if (depth > MAX_NESTING) this.refuse(`at most ${MAX_NESTING} lists within one another`)
    this.expect('(')
    const values: Value[] = []
    if (this.accept(')')) return values
    for (;;) {
      values.push(this.value(depth))
      const code = this.peek()
      if (code !== COMMA && code !== CLOSE) this.refuse('"," or ")"')
      this.at++
      if (code === CLOSE) return values
    }
  }
}
