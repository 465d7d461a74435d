// One line of text as glyphs at their places, in the font's own units.
import { RationalError } from '../../core/numeric/errors'
import type { Vector } from '../../core/numeric/vectors'
import type { Loops } from '../../core/regions/loops'
import { showCharacters, type Typeface } from './typeface'

export interface Spacing {
  readonly kerning: boolean
  /** Added between letters. */
  readonly tracking: number
}

export interface Line {
  readonly glyphs: readonly { loops: Loops; origin: Vector }[]
  /** The sum of the advances. */
  readonly width: number
}

/** A tab leads to the next multiple of this many spaces, as in a browser. */
const TAB_STOP = 8

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u

/** The text in characters that the font has. A letter with accents may be there composed, or in parts. */
function spell(typeface: Typeface, text: string): string {
  return text.replace(/\P{M}\p{M}*|\p{M}+/gu, (cluster) => {
    const given = [...cluster].filter((one) => !IGNORABLE.test(one) || typeface.has(one))
    const whole = given.join('')
    const forms = [
      given.length > 1 ? whole.normalize('NFC') : whole,
      whole.normalize('NFC'),
      whole.normalize('NFD'),
    ]
    const found = [...forms, whole.replace('\u00a0', ' ')].find((form) =>
      [...form].every((one) => typeface.has(one)),
    )
    if (found !== undefined) return found
    const missing = given.find((one) => !typeface.has(one))!
    throw new RationalError('not-applicable', `the font has no glyph for ${showCharacters(missing)}`)
  })
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u

/** Putting both directions in order takes Unicode's bidirectional algorithm, which fontkit does not run. */
function enforceOneDirection(text: string): void {
  const letters = text.match(/\p{L}/gu) ?? []
  if (!letters.some((letter) => RIGHT_TO_LEFT.test(letter))) return
  const other = letters.find((letter) => !RIGHT_TO_LEFT.test(letter)) ?? /\p{Nd}[.,:]?\p{Nd}/u.exec(text)?.[0]
  if (other === undefined) return
  const cause = `a line that runs from right to left holds ${showCharacters(other)}, which runs from left to right`
  throw new RationalError('not-applicable', `${cause}; set each direction by itself`)
}

/** A run is shaped by the rules of its first letter's script, so European letters are kept apart from the rest. */
function runsOf(text: string): string[] {
  const runs = ['']
  let wasEuropean: boolean | undefined
  for (const one of text) {
    if (/(?!\p{sc=Common})\p{L}/u.test(one)) {
      const isEuropean = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u.test(one)
      if (wasEuropean === !isEuropean) runs.push('')
      wasEuropean = isEuropean
    }
    runs[runs.length - 1] += one
  }
  return runs
}

export function setLine(typeface: Typeface, text: string, { kerning, tracking }: Spacing): Line {
  enforceOneDirection(text)
  // Letters that are spaced out form no optional ligatures.
  const features = {
    ...(kerning ? {} : { kern: false }),
    ...(tracking === 0 ? {} : { liga: false, clig: false }),
  }
  const glyphs: Line['glyphs'][number][] = []
  let width = 0
  text.split('\t').forEach((cell, column) => {
    if (column > 0) {
      const stop = TAB_STOP * (typeface.shape(' ', {}).at(0)?.advance || typeface.unitsPerEm / 4)
      width = (Math.floor(width / stop) + 1) * stop
    }
    let gap = 0
    for (const run of runsOf(spell(typeface, cell))) {
      for (const { loops, offset, advance } of typeface.shape(run, features)) {
        // An accent has no advance, and stays with its letter.
        if (advance !== 0) [width, gap] = [width + gap, tracking]
        glyphs.push({ loops, origin: [width + offset[0], offset[1]] })
        width += advance
      }
    }
  })
  return { glyphs, width }
}
