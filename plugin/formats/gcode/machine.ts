// The door for the options that only G-code has.
import { checkNumber, describe, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { LONGEST_LINE } from './controllers'

export interface MachineOptions {
  /** G-code only: the cutting speed in mm a minute, or inches a minute for a drawing in inches. Default: 1000 or 40. */
  feed?: number
  /** G-code only: the lines that start a cut. Default: `'M3'`. */
  toolOn?: string
  /** G-code only: the lines that end a cut. Default: `'M5'`. */
  toolOff?: string
}

export type MachineNames = Record<keyof MachineOptions, string>

export const MACHINE_OPTIONS: MachineNames = { feed: 'feed', toolOn: 'toolOn', toolOff: 'toolOff' }

export const DEFAULT_MACHINE = { feed: { mm: 1000, in: 40 }, toolOn: 'M3', toolOff: 'M5' }

/** GRBL's 8 digits hold these, and no machine is slower or faster. */
const FEEDS = { least: 0.001, most: 1e6 }

/** A letter and a number. LinuxCNC numbers its spindles with `$`. */
const WORD = /([A-Z$]) *([+-]?(?:\d+(?:\.\d*)?|\.\d+)) */g

/** Words after which the moves that follow would mean something else. */
const FORBIDDEN: readonly (readonly [RegExp, string])[] = [
  [/^[XYIJ]|^G(2|3|28|30)$/, 'leaves the path'],
  [/^G2[01]$/, 'sets the units'],
  [/^G(18|19|1[789]\.1)$/, 'changes the plane'],
  [/^G90\.1$/, 'makes the centres of arcs absolute'],
  [/^G9[35]$/, 'changes the meaning of the feed'],
  [/^M(2|30)$/, 'ends the program'],
]

/** A line's words in one spelling, such as `M3` for `m03`; `null` if it holds anything but words and comments. */
export function wordsOf(line: string): string[] | null {
  const code = line
    .replace(/\([^()]*\)/g, ' ')
    .trim()
    .toUpperCase()
  if (code.startsWith('$') || code.replace(WORD, '') !== '') return null
  return [...code.matchAll(WORD)].map(([, letter, number]) => letter + Number(number))
}

function checkLine(name: string, line: string): string[] {
  const complain = (cause: string): never => {
    throw new RationalError('invalid-argument', `${name} has the line ${describe(line)}, ${cause}`)
  }
  if (line.length > LONGEST_LINE) complain(`which is longer than GRBL's ${LONGEST_LINE} characters`)
  if (/[^ -}]|[!?]/.test(line)) complain('but only plain ASCII without !, ? and ~ is safe to send to GRBL')
  const hint = line.includes(';') ? ' (put each command on a line of its own, and comments in brackets)' : ''
  const words = wordsOf(line) ?? complain(`which is not G-code words such as "M3 S1000"${hint}`)
  for (const [pattern, effect] of FORBIDDEN) {
    const word = words.find((candidate) => pattern.test(candidate))
    if (word) complain(`where ${word} ${effect}`)
  }
  const has = (letter: string): boolean => words.some((word) => word.startsWith(letter))
  if (has('Z') && !has('G')) complain('which moves without a G word, such as G0 or G1')
  return words
}

function checkCommands(name: string, value: unknown): string {
  const expected = 'one or more lines of G-code'
  if (typeof value !== 'string') return refuse(name, expected, value)
  const lines = value.split(/[\r\n]+/).flatMap((line) => line.trim() || [])
  const words = lines.flatMap((line) => checkLine(name, line))
  if (words.length === 0) refuse(name, expected, value)
  if (words.lastIndexOf('G91') > words.lastIndexOf('G90'))
    throw new RationalError('invalid-argument', `${name} leaves the moves relative: follow G91 with G90`)
  return lines.join('\n')
}

function checkFeed(name: string, value: unknown): number {
  const feed = checkNumber(name, value)
  const { least, most } = FEEDS
  return feed >= least && feed <= most
    ? feed
    : refuse(name, `a positive number from ${least} to ${most}`, feed)
}

/** `names` are those that the caller knows the options by. */
export const checkMachine = (
  { feed, toolOn, toolOff }: Partial<Record<keyof MachineOptions, unknown>>,
  names: MachineNames,
): MachineOptions => ({
  feed: feed === undefined ? undefined : checkFeed(names.feed, feed),
  toolOn: toolOn === undefined ? undefined : checkCommands(names.toolOn, toolOn),
  toolOff: toolOff === undefined ? undefined : checkCommands(names.toolOff, toolOff),
})
