/** The part of `process.stdout` and `process.stderr` that we use. */
export interface Stream {
  write: (content: string | Uint8Array, done?: (error?: Error | null) => void) => unknown
  isTTY?: boolean
  /** Sends whatever else the process prints, such as a timer that a design has left running, to standard error. */
  reserve?: () => void
}

/** Quicker work shows no progress, and the line changes no more often than this. */
const PROGRESS_INTERVAL_MS = 200

const CLEAR_LINE = '\r\x1b[K'

/** Control characters and those that reorder text, which a file or layer name could aim at the terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu

const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** The one way out for the command's text. */
export class Terminal {
  private lastProgress = performance.now()
  private showsProgress = false

  /** With a `subject`, which is one file of many, every line names that file. */
  constructor(
    readonly stdout: Stream,
    private readonly stderr: Stream,
    private readonly subject?: string,
  ) {}

  about(subject: string): Terminal {
    return new Terminal(this.stdout, this.stderr, subject)
  }

  /** Our own text, such as the help, on standard output. */
  print(text: string): void {
    this.stdout.write(`${text}\n`)
  }

  /** One line on standard error. It may hold users' text. */
  report(line: string): void {
    this.writeLine(this.named(line))
  }

  warn(message: string): void {
    this.writeLine(`Warning: ${this.named(message)}`)
  }

  error(message: string): void {
    this.writeLine(`Error: ${this.named(message)}`)
  }

  /** A line that the next one replaces, on a terminal only. */
  status(line: string): void {
    if (!this.stderr.isTTY) return
    this.stderr.write(CLEAR_LINE + printable(this.named(line)))
    this.showsProgress = true
  }

  /** `done` runs from 0 to 1. */
  progress(label: string, done: number): void {
    const now = performance.now()
    if (now - this.lastProgress < PROGRESS_INTERVAL_MS) return
    this.lastProgress = now
    this.status(`${label} ${Math.floor(100 * done)}%`)
  }

  private named(text: string): string {
    const { subject } = this
    return subject === undefined || ` ${text}`.includes(` ${subject}:`) ? text : `${subject}: ${text}`
  }

  private writeLine(line: string): void {
    this.stderr.write(`${this.showsProgress ? CLEAR_LINE : ''}${printable(line)}\n`)
    this.showsProgress = false
  }
}
