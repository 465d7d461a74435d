// The commands that switch the tool are the user's own. They are written as given, unless they would spoil the moves.
import { describe, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { fixedDecimal } from '../decimals'
import type { Warning } from '../warning'
import { LONGEST_LINE, REAL_TIME_CHARACTER } from './controllers'
import { codeOf, wordsOf } from './words'

/** The mode that the moves need, the others of its group, and what they do. */
type Mode = readonly [needed: string, others: RegExp, effect: string]

const MODES: readonly Mode[] = [
  ['G90', /^G91$/, 'makes the moves relative'],
  ['G17', /^G(18|19|1[789]\.1)$/, 'changes the plane'],
  ['G91.1', /^G90\.1$/, 'makes the centres of arcs absolute'],
  ['G94', /^G9[35]$/, 'changes the meaning of the feed'],
  ['G40', /^G4[12](\.1)?$/, 'moves the tool to one side of the path'],
  ['G54', /^G(5[5-9]|59\.[123]|54\.1)$/, 'changes the coordinate system'],
  ['G8', /^G7$/, 'makes X a diameter'],
  ['G15', /^G16$/, 'makes the coordinates polar'],
  ['G13.1', /^G12\.1$/, 'makes the interpolation polar'],
  ['G50', /^G51$/, 'scales the moves'],
  ['G50.1', /^G51\.1$/, 'mirrors the moves'],
  ['G69', /^G68(\.\d)?$/, 'rotates the moves'],
  ['G67', /^G66(\.1)?$/, 'calls a macro at every move'],
]

/** Harmless if the machine is in that state already, which the program cannot know. */
const MAY_SHIFT = /^G(54|92\.[123])$/

/** Of a feed or a power. */
export const SETTING_DECIMALS = 4

const wordsIn = (lines: readonly string[]): string[] => lines.flatMap((line) => wordsOf(line) ?? [])

export const linesOf = (commands: string): string[] =>
  commands.split(/[\r\n]+/).flatMap((line) => line.trim() || [])

export const movesInZ = (lines: readonly string[]): boolean => wordsIn(lines).some((word) => word[0] === 'Z')

function checkMode(name: string, lines: readonly string[], [needed, others, effect]: Mode): void {
  const last = wordsIn(lines).findLast((word) => word === needed || others.test(word))
  if (last && last !== needed)
    throw new RationalError('invalid-argument', `${name} ${effect}: follow ${last} with ${needed}`)
}

/** The units are known only once the drawing is. */
export function checkUnitsKept(name: string, lines: readonly string[], units: 'G20' | 'G21'): void {
  checkMode(name, lines, [units, /^G2[01]$/, 'changes the units'])
}

/** Why the moves after the line would be wrong, if they would. A cut goes on from where it is; a rapid need not. */
function faultOf(line: string, startsCut: boolean, hasMotionMode: boolean): string | undefined {
  const words = wordsOf(line) ?? []
  const find = (pattern: RegExp): string | undefined => words.find((word) => pattern.test(word))
  if (/[^\P{Cc}\t]/u.test(line)) return 'which holds a control character'
  if (codeOf(line) === '%' || find(/^M(2|30|99)$/)) return 'which ends the program'
  if (find(/^G(10|43\.[12]|52|92)$/) && find(/^[XY]/)) return 'which moves the origin of X or Y'
  if (find(/^G10$/) && find(/^L20?$/) && find(/^R/)) return 'which rotates X and Y'
  // Other controllers' M codes take X and Y as arguments.
  const axis = find(/^M/) && !find(/^G/) ? undefined : (find(/^[XY]/) ?? find(/^Z/))
  const leaves = axis ? axis[0] !== 'Z' : find(/^G(28|30)$/) || /^\$[HJ]/.test(codeOf(line))
  if (startsCut && (leaves || find(/^G[23]$/))) return 'which leaves the path'
  if (axis && !hasMotionMode && !find(/^G/)) return 'which moves without a G word, such as G0 or G1'
  return undefined
}

export function checkCommands(name: string, value: unknown, startsCut: boolean): string {
  if (typeof value !== 'string') return refuse(name, 'lines of G-code', value)
  const lines = linesOf(value)
  // A cut starts after a G0, but may end in an arc.
  let hasMotionMode = startsCut
  for (const line of lines) {
    const fault = faultOf(line, startsCut, hasMotionMode)
    if (fault) throw new RationalError('invalid-argument', `${name} has the line ${describe(line)}, ${fault}`)
    hasMotionMode ||= wordsIn([line]).some((word) => /^G[01]$/.test(word))
  }
  for (const mode of MODES) checkMode(name, lines, mode)
  return value
}

function doubtAbout(line: string): string | undefined {
  if (REAL_TIME_CHARACTER.test(line))
    return 'holds !, ?, ~ or a character beyond ASCII, on which GRBL acts even in a comment'
  if (codeOf(line).length > LONGEST_LINE)
    return `is longer than the ${LONGEST_LINE} characters that GRBL takes`
  const words = wordsOf(line)
  if (!words) return 'is not G-code words, so it is written unchecked'
  if (words.includes('G#')) return 'has a computed G word, so it is written unchecked'
  const shift = words.find((word) => MAY_SHIFT.test(word))
  return shift && `has ${shift}, which shifts the moves after it if the machine had another offset in X or Y`
}

/** Warns of lines that only some controllers take. */
export function warnOfCommands(lines: readonly string[], warn: (warning: Warning) => void): void {
  for (const line of new Set(lines)) {
    const doubt = doubtAbout(line)
    if (doubt) warn({ code: 'tool-command', message: `the tool's command ${describe(line)} ${doubt}` })
  }
}

/** The last S word, if there is one. */
export const powerIn = (lines: readonly string[]): string | undefined =>
  wordsIn(lines).findLast((word) => word[0] === 'S')

/** An S word with its number, parameter or expression. The first group passes over what only looks like one. */
const POWER_WORD = /(\([^)]*\)?|;.*|<[^>]*>|\[.*\])|\s*S\s*[+-]?(?:[\d.]+|#+(?:\d+|<[^>]*>)|#*\[.*\])/gi

/** Elsewhere S may mean something else, as in the dwell `G4 S1`. Marlin's lasers hang on the fan, `M106`. */
function takesPower(line: string): boolean {
  const words = wordsOf(line) ?? []
  if (words.some((word) => /^M(3|4|106)$/.test(word))) return true
  return words.some((word) => word[0] === 'S') && words.every((word) => /^([SFZ]|G[01]$)/.test(word))
}

/** The lines that start a cut, with that power in place of any that they had. */
export function withPower(toolOn: readonly string[], power: number): string[] {
  const word = `S${fixedDecimal(power, SETTING_DECIMALS)}`
  if (!toolOn.some(takesPower)) return [word, ...toolOn]
  return toolOn.map((line) => {
    if (!takesPower(line)) return line
    const without = line.replace(POWER_WORD, (_, kept?: string) => kept ?? '')
    return without.replace(/\s*(?=[(;]|$)/, (space) => ` ${word}${space}`).trim()
  })
}

/**
 * Without a power of its own, the tool has whatever the controller last had. After a reset that is 0: the laser stays
 * dark, the spindle still. After another layer, it is that layer's.
 */
export function warnOfPower(
  toolOn: readonly string[],
  layer: string | null,
  warn: (warning: Warning) => void,
): void {
  const start = wordsIn(toolOn).find((word) => /^M[34]$/.test(word))
  if (!start || (powerIn(toolOn) ?? 'S0') !== 'S0') return
  const [where, effect] =
    layer === null ? ['', ''] : [` on layer ${describe(layer)}`, ", or keep the last layer's"]
  const message = `${start} starts each cut${where} without a power or speed, so the tool may stay off${effect}: give one in the tool-on command, as in "${start} S800", or as the power`
  warn({ code: 'no-power', message })
}
