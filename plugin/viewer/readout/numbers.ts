// Numbers for the eye. What is copied keeps every digit.
import { clamp } from '../../../core/numeric/vectors'

const withMinus = (text: string): string => text.replace('-', '−')

export const rounded = (value: number, decimals: number): string =>
  withMinus(String(Number(value.toFixed(decimals))))

export const significant = (value: number): string =>
  withMinus(
    Number.isFinite(value) ? String(Number(value.toPrecision(6))) : String(value).replace('Infinity', '∞'),
  )

/** Enough to tell neighbouring pixels apart. */
export const decimalsFor = (pixel: number, least: number): number =>
  clamp(Math.ceil(-Math.log10(pixel)) + 1, least, 20)

export const withUnits = (text: string, units: string | null): string => (units ? `${text} ${units}` : text)

export const grouped = (count: number): string => count.toLocaleString('en')
