import { clamp } from '../../../core/numeric/vectors'
import type { Color } from '../../../core/shapes/types'
import { NAMED_COLORS } from './colorNames'

/** A number out of `whole`, or a percentage, as a share from 0 to 1; NaN if it is neither. */
export const parseShare = (text: string, whole = 1): number =>
  clamp(text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text) / whole, 0, 1)

function fromHex(digits: string): number[] {
  const pairs = digits.length > 4 ? digits : digits.replace(/./g, '$&$&')
  return (pairs.match(/../g) ?? []).map((pair) => parseInt(pair, 16) / 255)
}

function fromHsl(degrees: number, saturation: number, lightness: number): number[] {
  const reach = saturation * Math.min(lightness, 1 - lightness)
  return [0, 120, 240].map((primary) => {
    const away = Math.abs(((((degrees - primary) % 360) + 540) % 360) - 180)
    return lightness + reach * clamp((90 - away) / 30, -1, 1)
  })
}

function parseChannels(text: string): number[] {
  // A colour profile's version may follow the plain colour.
  const hex = NAMED_COLORS.get(text) ?? /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})(?:$|\s)/.exec(text)?.[1]
  if (hex) return fromHex(hex)
  const [, model, inside = ''] = /^(rgb|hsl)a?\(([^)]*)\)/.exec(text) ?? []
  const parts = inside.match(/[^\s,/]+/g) ?? []
  if (parts.length !== 3 && parts.length !== 4) return []
  const [first, second, third, alpha = '1'] = parts as string[]
  const channels =
    model === 'rgb'
      ? [first, second, third].map((part) => parseShare(part, 255))
      : fromHsl(Number(first.replace(/deg$/, '')), parseShare(second, 100), parseShare(third, 100))
  return [...channels, parseShare(alpha)]
}

/** A CSS colour, given in lower case; `null` if it is not a name, hexadecimal, `rgb()` or `hsl()`. */
export function parseColor(text: string): Color | null {
  const channels = parseChannels(text)
  if (channels.length === 0 || channels.some(Number.isNaN)) return null
  const [red, green, blue, alpha = 1] = channels
  return [red, green, blue, alpha]
}
