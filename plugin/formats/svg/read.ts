// An SVG file is read as a browser would draw it, but into exact curves. xml.ts and document.ts make the tree of
// elements, and countElements.ts refuses one that would expand too far. The `Reader` here walks the tree, with each
// element's style (cascade.ts) and coordinates (transforms.ts, viewport.ts), and shapes.ts gives its outlines.
// Start with `readSvg`, at the end. Writing starts in write.ts.
import { tightBox } from '../../../core/curves/bounds'
import { boxAround } from '../../../core/numeric/boxes'
import type { Drawing, Entity } from '../drawing'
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
import { outlineOf, placeSubpath, SHAPES } from './shapes'
import { contentOf, GROUPS, holdsShapes, isDisplayed, targetOf } from './structure'
import { transformOf } from './transforms'
import { innerFrame, pageFrame } from './viewport'
import { EXACT_LAYER, parseExact } from './vocabulary'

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

/** One walk over the tree, with every `use` expanded. */
class Reader {
  private readonly entities: Entity[] = []
  private readonly assumptions = new Map<string, Warning>()
  private readonly skipped = new Tally()
  private readonly notApplied = new Tally()
  private readonly unpainted = new Tally()
  private fills = 0
  private readonly document: SvgDocument
  private readonly cascade: Cascade

  constructor(document: SvgDocument) {
    this.document = document
    this.cascade = new Cascade(document.styleSheets, this.notApplied)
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
    const artwork = this.fills > 0 || size ? { artwork: { fills: this.fills, page: size } } : {}
    return { units: 'mm', entities: this.entities, warnings, ...artwork }
  }

  private visit(element: SvgElement, outer: Context): void {
    const { name, attributes } = element
    if (name === FOREIGN) {
      // Editors keep their settings in such elements.
      if (holdsShapes(element)) this.skipped.add('element of another namespace')
      return
    }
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
    for (const part of atElement(element, () => this.enter(element, style, context)))
      this.visit(part, context)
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
    for (const pieces of outline) {
      const shape = placeSubpath(pieces, matrix)
      if (shape) this.entities.push({ layer, color, shape })
      else this.skipped.add(`zero-length ${name}`)
    }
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
    if (overflow !== 'visible' && overflow !== 'auto') this.notApplied.add('clipping to a viewport')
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
