// An SVG file is read as a browser would draw it, but into exact curves. xml.ts and document.ts make the tree of
// elements, and countElements.ts refuses one that would expand too far. The `Reader` here walks the tree, with each
// element's style (cascade.ts) and coordinates (transforms.ts, viewport.ts), and shapes.ts gives its outlines,
// and readPaint.ts its fill and stroke. Start with `readSvg`, at the end. Writing starts in write.ts.
import { tightBox } from '../../../core/curves/bounds'
import { boxAround } from '../../../core/numeric/boxes'
import { controlBox } from '../../../core/shapes/parts'
import type { Artwork, Drawing, Entity } from '../drawing'
import { Tally } from '../tally'
import type { Warning } from '../warning'
import { compose, IDENTITY, isSingular, translation, type Affine } from './affine'
import {
  colorOf,
  countDecorations,
  countEffects,
  inheritAppearance,
  INITIAL_APPEARANCE,
  isHidden,
  isPainted,
  showsFill,
  withEffect,
  type Appearance,
} from './appearance'
import { Cascade } from './cascade'
import { enforceExpansionLimits } from './countElements'
import {
  atElement,
  FOREIGN,
  readDocument,
  type Dictionary,
  type SvgDocument,
  type SvgElement,
} from './document'
import { pixelWarnings } from './editors'
import { DEFAULT_FONT_SIZE, parseCoordinate, parseFontSize, parseSize, type Measures } from './lengths'
import type { Piece } from './pen'
import { PaintReader } from './readPaint'
import { outlineOf, placeSubpath, SHAPES } from './shapes'
import { contentOf, GROUPS, holdsShapes, isDisplayed, targetOf } from './structure'
import { transformOf } from './transforms'
import { innerFrame, pageFrame } from './viewport'
import { EXACT_COLOR, EXACT_LAYER, KEEPS_ORIGIN, parseExact } from './vocabulary'

/** What an element takes from those around it. */
interface Context extends Measures {
  /** From user units to the drawing. */
  matrix: Affine
  appearance: Appearance
  layer: string | undefined
  /** The nearest `use` that draws the element, with the size that it gives its target. */
  use?: { target: SvgElement; size: (number | undefined)[] }
}

/** A copy lies on the layer of its `use`. */
function layerOf({ name, attributes }: SvgElement, { layer, use }: Context): string | undefined {
  if (name !== 'g' || use) return layer
  if (attributes['inkscape:groupmode'] !== 'layer') return layer ?? (attributes.id || undefined)
  const exact = parseExact(attributes[EXACT_LAYER])
  return typeof exact === 'string' ? exact : (attributes['inkscape:label'] ?? attributes.id ?? layer)
}

function boxOfOutline(outline: Piece[][]): number[][] {
  const segments = outline.flatMap((pieces) => placeSubpath(pieces, IDENTITY)?.segments ?? [])
  return segments.length > 0 ? tightBox(segments) : boxAround([[0, 0]])
}

const sizeOf = (values: Dictionary, measures: Measures): (number | undefined)[] => [
  parseSize('width', values.width, 'x', measures),
  parseSize('height', values.height, 'y', measures),
]

/** What a browser shows, and is not read. */
const UNREAD = new Set(['text', 'image', 'foreignObject', 'flowRoot'])

const isOneLine = (pieces: Piece[]): boolean => pieces.length === 1 && pieces[0].controlPoints.length === 2

/** One walk over the tree, with every `use` expanded. */
class Reader {
  private readonly entities: Entity[] = []
  private readonly assumptions = new Map<string, Warning>()
  private readonly skipped = new Tally()
  private readonly notApplied = new Tally()
  private readonly unpainted = new Tally()
  private readonly unread: string[] = []
  private fills = 0
  private elements = 0
  private readonly paints: PaintReader
  private readonly document: SvgDocument
  private readonly cascade: Cascade

  constructor(document: SvgDocument) {
    this.document = document
    this.cascade = new Cascade(document.styleSheets, this.notApplied)
    this.paints = new PaintReader(document, this.cascade)
    for (const influence of document.influences) this.notApplied.add(influence)
  }

  read(memory: number): Drawing {
    const { root } = this.document
    enforceExpansionLimits(this.document, this.cascade, memory)
    const assume = (warning: Warning): void => void this.assumptions.set(warning.message, warning)
    const { size, ...page } = atElement(root, () =>
      pageFrame(root.attributes, this.cascade.styleOf(root), assume),
    )
    this.visit(root, {
      ...page,
      fontSize: DEFAULT_FONT_SIZE,
      appearance: INITIAL_APPEARANCE,
      layer: undefined,
    })
    const warnings = [
      ...this.assumptions.values(),
      ...pixelWarnings(this.document),
      ...this.skipped.toWarnings('skipped-entities', 'skipped'),
      ...this.notApplied.toWarnings('not-applied', 'not applied'),
      ...this.unpainted.toWarnings('unpainted-shapes', 'read, though without stroke or fill'),
    ]
    const artwork = this.fills > 0 || size || this.unread.length > 0 ? { artwork: this.artworkOn(size) } : {}
    return { units: 'mm', entities: this.entities, warnings, ...artwork }
  }

  private artworkOn(page: number[] | null): Artwork {
    const artwork: Artwork = { fills: this.fills, page }
    const [min, max] = controlBox(this.entities.map(({ shape }) => shape))
    if (page && (min[0] < 0 || min[1] < -page[1] || max[0] > page[0] || max[1] > 0))
      artwork.extent = [min.slice(0, 2), max.slice(0, 2)]
    if (this.unread.length > 0) artwork.unread = this.unread
    return artwork
  }

  private visit(element: SvgElement, outer: Context): void {
    const { name, attributes } = element
    if (name === FOREIGN) {
      // Editors keep their settings in such elements.
      if (holdsShapes(element)) this.skipped.add('element of another namespace')
      return
    }
    if (UNREAD.has(name) && isDisplayed(element, this.cascade.styleOf(element))) this.unread.push(name)
    if (!SHAPES.has(name) && !GROUPS.has(name) && name !== 'use' && name !== 'symbol')
      return this.skipped.add(name)
    const style = this.cascade.styleOf(element)
    if (!isDisplayed(element, style)) return this.skipped.add(`hidden ${name === 'g' ? 'group' : name}`)

    countEffects(attributes, style, this.notApplied)
    const context: Context = {
      ...outer,
      fontSize: parseFontSize(style['font-size'] ?? style.font ?? attributes['font-size'], outer.fontSize),
      appearance: inheritAppearance(outer.appearance, attributes, style),
      layer: layerOf(element, outer),
    }
    if (SHAPES.has(name)) return atElement(element, () => this.addShape(element, style, context))
    const parts = atElement(element, () => this.enter(element, style, context))
    // A browser fades a group as one picture, so that its members do not show through one another.
    if (parts.length > 1 && context.appearance.opacity < 1)
      context.appearance = withEffect(context.appearance, 'shared opacity')
    for (const part of parts) this.visit(part, context)
  }

  private addShape(element: SvgElement, style: Dictionary, context: Context): void {
    const { name, attributes } = element
    const { appearance, layer = '0' } = context
    if (isHidden(appearance)) return this.skipped.add(`hidden ${name}`)
    const outline = outlineOf(element, style, context)
    const own = transformOf(attributes, style, context, () => boxOfOutline(outline))
    if (outline.length === 0 || isSingular(own)) return this.skipped.add(`zero-size ${name}`)

    const matrix = compose(context.matrix, own)
    const color = colorOf(appearance, attributes, this.notApplied)
    countDecorations(appearance, this.notApplied)
    if (!isPainted(appearance)) this.unpainted.add(name)
    if (showsFill(appearance) && name !== 'line') this.fills++
    const looks = this.paints.read(element, { ...context, matrix }, !outline.every(isOneLine))
    const isPlain = !looks.fill && this.isOwnHairline(element, style)
    const rank = this.elements++
    outline.forEach((pieces, subpath) => {
      const shape = placeSubpath(pieces, matrix)
      if (!shape) this.skipped.add(`zero-length ${name}`)
      else if (isPlain) this.entities.push({ layer, color, shape })
      else this.entities.push({ layer, color, shape, paint: { element: rank, subpath, ...looks } })
    })
  }

  /** The thin line by which we show a curve is no paint of its own. */
  private isOwnHairline({ attributes }: SvgElement, style: Dictionary): boolean {
    const isOurs =
      this.document.root.attributes[KEEPS_ORIGIN] === 'true' || attributes[EXACT_COLOR] !== undefined
    return isOurs && attributes.stroke !== 'none' && !(style['stroke-width'] ?? attributes['stroke-width'])
  }

  /** Changes `context` to the one inside a group or a `use`, and returns what is drawn there. */
  private enter(element: SvgElement, style: Dictionary, context: Context): SvgElement[] {
    const { name, attributes, children } = element
    if (element === this.document.root) return contentOf(element)
    let own = transformOf(attributes, style, context)
    if (name === 'use' || name === 'svg' || name === 'symbol') {
      const x = parseCoordinate('x', attributes.x, 'x', context)
      const y = parseCoordinate('y', attributes.y, 'y', context)
      own = compose(own, translation(x, y))
      if (name !== 'use') own = compose(own, this.enterViewport(element, style, context))
    }
    if (isSingular(own)) {
      this.skipped.add(`zero-size ${name === 'g' ? 'group' : name}`)
      return []
    }
    context.matrix = compose(context.matrix, own)
    if (name === 'use') return this.enterUse(element, context)

    const content = contentOf(element)
    if (name === 'switch' && children.some((child) => child !== content[0] && holdsShapes(child))) {
      this.skipped.add('other branch of a switch')
    }
    return content
  }

  private enterUse(element: SvgElement, context: Context): SvgElement[] {
    const target = targetOf(element, this.document)
    if (typeof target === 'string') {
      this.skipped.add(target)
      return []
    }
    const takesSize = target.name === 'svg' || target.name === 'symbol'
    context.use = { target, size: takesSize ? sizeOf(element.attributes, context) : [] }
    return [target]
  }

  private enterViewport(element: SvgElement, style: Dictionary, context: Context): Affine {
    const { attributes } = element
    const { use, viewport: outerViewport } = context
    const given = use?.target === element ? use.size : []
    const size = sizeOf(attributes, context).map((side, axis) => given[axis] ?? side)
    if (size.includes(0)) return [0, 0, 0, 0, 0, 0]
    const frame = innerFrame(attributes, () => {
      const [width, height] = size
      if (width && height) return [width, height]
      return outerViewport().map((side, axis) => size[axis] ?? side)
    })
    const overflow = style.overflow ?? attributes.overflow
    if (overflow !== 'visible' && overflow !== 'auto') {
      this.notApplied.add('clipping to a viewport')
      context.appearance = withEffect(context.appearance, 'clipping to a viewport')
    }
    context.viewport = frame.viewport
    return frame.matrix
  }
}

/**
 * Reads an SVG file exactly, into millimetres with y up: one path for each subpath or basic shape.
 * What is skipped or not applied is counted in the warnings. No other file or address is ever opened.
 */
export const readSvg = (input: string | Uint8Array, memory = Infinity): Drawing =>
  new Reader(readDocument(input, memory)).read(memory)
