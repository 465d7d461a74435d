// What an element inherits about its looks, and the one colour that stands for them.
import type { Color } from '../../../core/shapes/types'
import type { Tally } from '../tally'
import { parseColor, parseShare } from './colors'
import type { Dictionary } from './document'
import { EXACT_COLOR, parseExact, sameColor, strokeFor } from './vocabulary'

export interface Appearance {
  /** The inherited properties that the file sets, in lower case but for the address in a `url()`. */
  properties: Dictionary
  /** The product of the opacities of the element and its ancestors. */
  opacity: number
  /** The effects on the element and its ancestors, by their names in a warning. */
  effects: readonly string[]
}

export const INITIAL_APPEARANCE: Appearance = { properties: {}, opacity: 1, effects: [] }

const MARKERS = ['marker-start', 'marker-mid', 'marker-end']
const INHERITED = [
  ...['visibility', 'color', 'fill', 'stroke', 'fill-opacity', 'stroke-opacity', 'stroke-dasharray'],
  ...['fill-rule', 'stroke-width', 'stroke-linecap', 'stroke-linejoin', 'stroke-miterlimit'],
  ...['stroke-dashoffset', 'paint-order', ...MARKERS],
]

/** Effects on one element, with their names in a warning. */
const EFFECTS = Object.entries({
  'clip-path': 'clipping path',
  mask: 'mask',
  filter: 'filter',
  animation: 'animation',
  'offset-path': 'offset-path property',
  translate: 'translate property',
  rotate: 'rotate property',
  scale: 'scale property',
})

const isSet = (value: string | undefined): boolean => !!value && value !== 'none'

export function parseOpacity(text: string | undefined): number {
  const share = text ? parseShare(text) : 1
  return Number.isNaN(share) ? 1 : share
}

const effectsOf = (attributes: Dictionary, style: Dictionary): string[] =>
  EFFECTS.filter(([name]) => isSet(style[name] ?? attributes[name])).map(([, kind]) => kind)

/** Ids are the one part of a value whose case matters. */
const lowerCase = (value: string): string =>
  value.replace(/^(url\([^)]*\))?([^]*)/i, (_, url: string | undefined, rest: string) =>
    (url ? `url${url.slice(3)}` : '').concat(rest.toLowerCase()),
  )

export const withEffect = (appearance: Appearance, effect: string): Appearance =>
  appearance.effects.includes(effect)
    ? appearance
    : { ...appearance, effects: [...appearance.effects, effect] }

export function inheritAppearance(outer: Appearance, attributes: Dictionary, style: Dictionary): Appearance {
  let { properties } = outer
  for (const name of INHERITED) {
    const given = style[name] ?? (MARKERS.includes(name) ? style.marker : undefined) ?? attributes[name]
    const value = given && lowerCase(given.trim())
    if (!value || value === 'inherit' || value === 'unset') continue
    if (name === 'color' && value === 'currentcolor') continue
    if (properties === outer.properties) properties = { ...properties }
    properties[name] = value === 'initial' ? undefined : value
  }
  const opacity = outer.opacity * parseOpacity(style.opacity ?? attributes.opacity)
  const effects = effectsOf(attributes, style)
  if ((style['mix-blend-mode'] ?? 'normal') !== 'normal') effects.push('blend mode')
  return effects.reduce(withEffect, { properties, opacity, effects: outer.effects })
}

export const isHidden = ({ properties: { visibility } }: Appearance): boolean =>
  visibility === 'hidden' || visibility === 'collapse'

const paints = (paint: string | undefined): boolean => isSet(paint) && paint !== 'transparent'

/** A shape is filled unless the file says otherwise. */
const hasFill = ({ properties }: Appearance): boolean => paints(properties.fill ?? 'black')

export const isPainted = (appearance: Appearance): boolean =>
  appearance.opacity > 0 && (paints(appearance.properties.stroke) || hasFill(appearance))

export const showsFill = (appearance: Appearance): boolean =>
  hasFill(appearance) && appearance.opacity * parseOpacity(appearance.properties['fill-opacity']) > 0

export function countEffects(attributes: Dictionary, style: Dictionary, notApplied: Tally): void {
  for (const kind of effectsOf(attributes, style)) notApplied.add(kind)
}

export const hasMarkers = ({ properties }: Appearance): boolean =>
  MARKERS.some((name) => isSet(properties[name]))

export function countDecorations(appearance: Appearance, notApplied: Tally): void {
  if (hasMarkers(appearance)) notApplied.add('marker')
  if (/[1-9]/.test(appearance.properties['stroke-dasharray'] ?? '')) notApplied.add('dash pattern')
}

function shownColor({ properties, opacity }: Appearance, notApplied: Tally): Color | null {
  for (const name of ['stroke', 'fill']) {
    const paint = properties[name] ?? ''
    if (!paints(paint)) continue
    const plain = paint.replace(/^url\([^)]*\)\s*/, '')
    const color = parseColor(plain === 'currentcolor' ? (properties.color ?? 'black') : plain)
    if (color)
      return [color[0], color[1], color[2], color[3] * opacity * parseOpacity(properties[`${name}-opacity`])]
    notApplied.add(plain === paint ? 'unknown colour' : 'gradient or pattern')
  }
  return null
}

const isColor = (value: unknown): value is Color =>
  Array.isArray(value) && value.length === 4 && value.every((v) => typeof v === 'number' && v >= 0 && v <= 1)

/** The stroke's colour, else the fill's. The exact one that we wrote holds until an editor changes the stroke. */
export function colorOf(appearance: Appearance, attributes: Dictionary, notApplied: Tally): Color | null {
  const shown = shownColor(appearance, notApplied)
  const exact = parseExact(attributes[EXACT_COLOR])
  return (exact === null || isColor(exact)) && sameColor(strokeFor(exact), shown) ? exact : shown
}
