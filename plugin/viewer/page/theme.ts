// Light and dark, and colours that show on both.
import { lerp } from '../../../core/numeric/vectors'
import { byId } from '../readout/dom'

export type Rgb = readonly number[]

export type Palette = Record<'paper' | 'ink' | 'fit' | 'solid', Rgb>

/** From no error to the bound, in even steps. Each is darker than the last, so the order shows without hue too. */
export const ERROR_COLORS: readonly Rgb[] = [
  [0.86, 0.86, 0.86],
  [0.96, 0.8, 0.4],
  [0.93, 0.5, 0.2],
  [0.7, 0.1, 0.18],
]

/** WCAG's contrast for graphics. */
const LEAST_CONTRAST = 3

export const mix = (a: Rgb, b: Rgb, share: number): Rgb => [0, 1, 2].map((k) => lerp(a[k], b[k], share))

function luminance(color: Rgb): number {
  const [r, g, b] = color.map((value) =>
    value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  )
  return 0.2126 * r + 0.7152 * g + 0.0722 * b
}

function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05)
  return Math.max(ratio, 1 / ratio)
}

/** Black, white and no colour mean ink, as in CAD programs. Any other moves toward it until it shows on the paper. */
export function lineColor(color: Rgb | null, { paper, ink }: Palette): Rgb {
  const rgb = color?.slice(0, 3)
  if (!rgb || Math.max(...rgb) < 0.1 || Math.min(...rgb) > 0.9) return ink
  let share = 0
  while (share < 1 && contrast(mix(rgb, ink, share), paper) < LEAST_CONTRAST) share += 1 / 16
  return mix(rgb, ink, share)
}

/** Shading needs room on both sides, so black and white surfaces become greys. */
export const surfaceColor = (color: Rgb | null, { solid }: Palette): Rgb =>
  color ? color.slice(0, 3).map((value) => lerp(0.3, 0.92, value)) : solid

export function readPalette(): Palette {
  const styles = getComputedStyle(document.documentElement)
  const read = (name: string): Rgb =>
    styles
      .getPropertyValue(name)
      .match(/[\da-f]{2}/gi)!
      .map((pair) => parseInt(pair, 16) / 255)
  return { paper: read('--paper'), ink: read('--ink'), fit: read('--fit'), solid: read('--solid') }
}

const THEME_KEY = 'jscad-rational.theme'

/** Stores the user's choice if there is a new one, and gives it. A browser may forbid storage. */
function chosenTheme(choice?: string): string | null {
  try {
    if (choice) localStorage.setItem(THEME_KEY, choice)
    return localStorage.getItem(THEME_KEY)
  } catch {
    return choice ?? null
  }
}

/** Follows the system, until the button in the header is used. */
export function followTheme(onChange: () => void): void {
  const { dataset } = document.documentElement
  const system = matchMedia('(prefers-color-scheme: dark)')
  const apply = (isDark: boolean): void => {
    dataset.theme = isDark ? 'dark' : 'light'
    byId('theme').textContent = isDark ? 'Light' : 'Dark'
    onChange()
  }
  const follow = (choice = chosenTheme()): void => apply(choice ? choice === 'dark' : system.matches)
  system.onchange = () => follow()
  byId('theme').onclick = () => follow(chosenTheme(dataset.theme === 'dark' ? 'light' : 'dark'))
  follow()
}
