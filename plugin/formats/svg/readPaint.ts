// The fill and the stroke that a browser gives to a shape. What it would ignore as invalid is ignored here too.
import { RationalError } from '../../../core/numeric/errors'
import type { Color } from '../../../core/shapes/types'
import { FILL_RULES, LINE_CAPS, LINE_JOINS, type Fill, type Paint, type Stroke } from '../paint'
import type { Affine } from './affine'
import { hasMarkers, parseOpacity, type Appearance } from './appearance'
import type { Cascade } from './cascade'
import { parseColor } from './colors'
import type { SvgDocument, SvgElement } from './document'
import { MILLIMETRES_PER_PIXEL, parseCoordinate, type Measures } from './lengths'

const BLACK: Color = [0, 0, 0, 1]
const PAINT_SERVERS = new Set(['linearGradient', 'radialGradient', 'meshgradient', 'pattern', 'hatch'])

/** A pen that is stretched by less than this share still looks round. */
const ROUND_PEN = 1e-2

/** Gradients take their stops from one another, and may do so in a circle. */
const MOST_LINKS = 8

interface Setting extends Measures {
  appearance: Appearance
  /** From the shape's user units to the drawing. */
  matrix: Affine
}

function lengthOf(text: string | undefined, measures: Measures): number {
  try {
    // A browser takes no space before a unit.
    return text === undefined || /\d\s+[a-z%]/.test(text)
      ? NaN
      : parseCoordinate('length', text, 'diagonal', measures)
  } catch (error) {
    if (error instanceof RationalError) return NaN
    throw error
  }
}

const choose = <T extends string>(text: string | undefined, choices: readonly T[]): T =>
  choices.find((choice) => choice === text) ?? choices[0]

export class PaintReader {
  private readonly stopColors = new Map<SvgElement, Color>()

  constructor(
    private readonly document: SvgDocument,
    private readonly cascade: Cascade,
  ) {}

  /** `hasArea` is false for straight lines, which nothing fills. */
  read(element: SvgElement, setting: Setting, hasArea: boolean): Omit<Paint, 'element' | 'subpath'> {
    const { appearance } = setting
    const { properties } = appearance
    const effects = new Set(appearance.effects)
    const color = hasArea ? this.colorOf('fill', appearance, effects) : null
    const fill: Fill | null = color && { color, rule: choose(properties['fill-rule'], FILL_RULES) }
    const stroke = this.strokeOf(element, setting, effects)
    if (hasMarkers(appearance)) effects.add('marker')
    if (fill && stroke && appearance.opacity < 1) effects.add('shared opacity')
    if (fill && stroke && /^(?:markers\s+)?stroke/.test(properties['paint-order'] ?? ''))
      effects.add('stroke under the fill')
    return { fill, stroke, effects: [...effects] }
  }

  private strokeOf(element: SvgElement, setting: Setting, effects: Set<string>): Stroke | null {
    const { properties } = setting.appearance
    const color = this.colorOf('stroke', setting.appearance, effects)
    if (!color) return null
    const [a, b, c, d] = setting.matrix
    const vectorEffect = this.cascade.styleOf(element)['vector-effect'] ?? element.attributes['vector-effect']
    const isFixed = vectorEffect === 'non-scaling-stroke'
    const scale = isFixed ? MILLIMETRES_PER_PIXEL : Math.sqrt(Math.abs(a * d - b * c))
    const scaled = (text: string | undefined): number => scale * lengthOf(text, setting)
    const isLength = (value: number): boolean => value >= 0 && value < Infinity
    const width = [scaled(properties['stroke-width']), scale].find(isLength)
    if (!width) return null
    const stretch = Math.min(Math.hypot(a - d, b + c), Math.hypot(a + d, b - c))
    if (!isFixed && stretch > ROUND_PEN * scale) effects.add('stretched stroke')
    const pattern = properties['stroke-dasharray'] ?? ''
    const dashes = /[1-9]/.test(pattern) ? pattern.split(/[\s,]+/).map(scaled) : []
    const [miterLimit, dashOffset] = [
      Number(properties['stroke-miterlimit']),
      scaled(properties['stroke-dashoffset']),
    ]
    return {
      color,
      width,
      cap: choose(properties['stroke-linecap'], LINE_CAPS),
      join: choose(properties['stroke-linejoin'], LINE_JOINS),
      miterLimit: isLength(miterLimit - 1) ? miterLimit : 4,
      dashes: dashes.every(isLength) ? dashes : [],
      dashOffset: Number.isFinite(dashOffset) ? dashOffset : 0,
    }
  }

  /** `null` if nothing shows. */
  private colorOf(
    name: 'fill' | 'stroke',
    { properties, opacity }: Appearance,
    effects: Set<string>,
  ): Color | null {
    const given = properties[name] ?? (name === 'fill' ? 'black' : 'none')
    const [, id, fallback = given] = /^url\(\s*["']?#?([^)"']*)["']?\s*\)\s*(.*)/.exec(given) ?? []
    const server = id === undefined ? undefined : this.document.byId.get(id.trim())
    let color: Color | null
    if (server && PAINT_SERVERS.has(server.name)) {
      effects.add('gradient or pattern')
      color = this.stopColorOf(server)
    } else {
      const text = fallback === 'currentcolor' ? (properties.color ?? 'black') : fallback
      if (['', 'none', 'transparent'].includes(text)) return null
      color = parseColor(text)
      if (!color) effects.add('unknown colour')
    }
    const [red, green, blue, own] = color ?? BLACK
    const alpha = own * opacity * parseOpacity(properties[`${name}-opacity`])
    return alpha > 0 ? [red, green, blue, alpha] : null
  }

  /** The mean of a gradient's stops stands for it, and black for a pattern. */
  private stopColorOf(server: SvgElement): Color {
    const known = this.stopColors.get(server)
    if (known) return known
    const stops = this.stopsOf(server).map((stop) => {
      const style = { ...stop.attributes, ...this.cascade.styleOf(stop) }
      const [red, green, blue, alpha] = parseColor(style['stop-color']?.trim().toLowerCase() ?? '') ?? BLACK
      return [red, green, blue, alpha * parseOpacity(style['stop-opacity'])]
    })
    const mean = (channel: number): number =>
      stops.reduce((sum, stop) => sum + stop[channel], 0) / stops.length
    const color: Color = stops.length > 0 ? [mean(0), mean(1), mean(2), mean(3)] : BLACK
    this.stopColors.set(server, color)
    return color
  }

  private stopsOf({ attributes, children }: SvgElement, links = 0): SvgElement[] {
    const stops = children.filter(({ name }) => name === 'stop')
    const linked = this.document.byId.get((attributes.href ?? attributes['xlink:href'] ?? '').slice(1))
    return stops.length === 0 && linked && links < MOST_LINKS ? this.stopsOf(linked, links + 1) : stops
  }
}
