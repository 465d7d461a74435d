// Which elements a browser would draw inside which.
import type { Dictionary, SvgDocument, SvgElement } from './document'
import { SHAPES } from './shapes'

export const GROUPS = new Set(['g', 'a', 'switch', 'svg'])

/** Drawn only through a reference, or never: passing over them loses nothing. */
const NOT_GRAPHICS = new Set(
  `defs symbol clipPath mask marker pattern linearGradient radialGradient meshgradient solidColor hatch filter
  style script title desc metadata view cursor font font-face color-profile
  animate animateColor animateMotion animateTransform set`.split(/\s+/),
)

const isGraphic = ({ name }: SvgElement): boolean => !NOT_GRAPHICS.has(name)

export const holdsShapes = ({ name, children }: SvgElement): boolean =>
  SHAPES.has(name) || name === 'use' || children.some(holdsShapes)

/** As in a browser that is set to English and has no vendor's extensions. */
function meetsConditions({ requiredExtensions, systemLanguage }: Dictionary): boolean {
  if (requiredExtensions !== undefined && requiredExtensions !== 'http://www.w3.org/1999/xhtml') return false
  return systemLanguage === undefined || systemLanguage.split(',').some((tag) => /^en\b/i.test(tag.trim()))
}

export const isDisplayed = ({ attributes }: SvgElement, style: Dictionary): boolean =>
  (style.display ?? attributes.display)?.trim().toLowerCase() !== 'none' && meetsConditions(attributes)

const CHOICES = new Set([...GROUPS, ...SHAPES, 'use', 'text', 'image', 'foreignObject'])

/** The graphics in a group; of a `switch`, only the first whose conditions hold. */
export function contentOf({ name, children }: SvgElement): SvgElement[] {
  if (name !== 'switch') return children.filter(isGraphic)
  const choice = children.find((child) => CHOICES.has(child.name) && meetsConditions(child.attributes))
  return choice ? [choice] : []
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** What a `use` draws or, for the warning, why it draws nothing. */
export function targetOf({ attributes }: SvgElement, { byId }: SvgDocument): SvgElement | string {
  const address = (attributes.href ?? attributes['xlink:href'] ?? '').trim()
  if (address !== '' && !address.startsWith('#')) return 'use of another file'
  const id = address.slice(1)
  const target = byId.get(id) ?? byId.get(percentDecoded(id))
  return target && (isGraphic(target) || target.name === 'symbol') ? target : 'use of a missing element'
}
