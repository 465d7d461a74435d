import { describe } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { DECIMAL } from '../decimals'
import type { Warning } from '../warning'

const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/

/** Reads the numbers of one file, and keeps the evidence on what a comma in them means. */
export class NumberReader {
  private sawPoint = false
  private sawDecimalComma = false
  private doubtful: { text: string; place: string } | null = null

  /** `placeOf` is called only for a message. */
  read(text: string, placeOf: () => string): number {
    const plain = DECIMAL.test(text)
    const decimal = plain ? text : text.replace(',', '.')
    const value = Number(decimal)
    if (!(plain || DECIMAL.test(decimal)) || !Number.isFinite(value)) {
      throw new RationalError('malformed-file', `${describe(text)} on ${placeOf()} is not a finite number`)
    }
    if (plain) this.sawPoint ||= text.includes('.')
    else if (COULD_BE_THOUSANDS.test(text)) this.doubtful ??= { text, place: placeOf() }
    else this.sawDecimalComma = true
    return value
  }

  /** After the last number: refuses a "1,234" that the other numbers do not prove to be a fraction. */
  conclude(): Warning[] {
    if (this.doubtful && (this.sawPoint || !this.sawDecimalComma)) {
      const { text, place } = this.doubtful
      throw new RationalError(
        'malformed-file',
        `${place}: the comma in "${text}" may be a decimal comma or mark thousands; save the file with decimal points`,
      )
    }
    if (!this.sawDecimalComma) return []
    return [{ code: 'decimal-comma', message: 'commas in numbers were read as decimal points' }]
  }
}
