// From the items of a space, and their blocks, to the entities that the drawing shows.
import { describe } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_ENTITIES, MAX_NESTING, MAX_OUTPUT } from '../../../core/numeric/limits'
import { remembered } from '../../../core/numeric/remembered'
import { asPath, curveDegree, segmentsOf } from '../../../core/shapes/parts'
import type { Color } from '../../../core/shapes/types'
import type { Entity, Hatch } from '../drawing'
import { addSegments, addSize, enforceSize, noSize, type Size } from '../size'
import { place } from './curves'
import type { Block, DxfDocument, Layer } from './document'
import { nameKey } from './encoding'
import { WORLD, type Frame } from './frames'
import { copyFrames, type Insert } from './inserts'
import { blame, type Item } from './items'
import type { Notes } from './notes'
import { malformed } from './records'

/** What the items of a block take from the INSERT that shows them. */
interface Setting {
  frame: Frame
  layer: Layer
  color: Color | null
}

interface Extent extends Size {
  copies: number
  depth: number
}

class Expansion {
  readonly entities: Entity[] = []
  readonly hatches: Hatch[] = []
  private readonly extents = new Map<Block, Extent>()

  constructor(
    private readonly document: DxfDocument,
    private readonly notes: Notes,
  ) {}

  /** A layer that the table lacks is spelled as where it is first used. */
  readonly layerNamed = remembered((name: string): Layer => {
    const layer = this.document.layers.get(nameKey(name)) ?? { name, color: null, frozen: false, off: false }
    this.document.layers.set(nameKey(name), layer)
    return layer
  })

  private readonly blockNamed = remembered((name: string) => this.document.blocks.get(nameKey(name)))

  /**
   * What the items expand to, in time linear in the file. Skipped items and empty copies count too, since
   * expanding visits them. `open` are the blocks that the items are inside.
   */
  measure(items: readonly Item[], open: readonly Block[]): Extent {
    const total = { ...noSize(), copies: 0, depth: 0 }
    for (const item of items) {
      const inherits = item.layer === '0' && open.length > 0
      const hidden = item.invisible || (!inherits && this.layerNamed(item.layer).frozen)
      const block = item.insert && !hidden && this.blockNamed(item.insert.blockName)
      if (item.insert && block) {
        const inner = this.measureBlock(block, item, open)
        const copies = item.insert.rows * item.insert.columns
        addSize(total, { ...inner, entities: Math.max(inner.entities, 1) }, copies)
        total.copies += copies * (inner.copies + 1)
        total.depth = Math.max(total.depth, inner.depth + 1)
        const what = `INSERT at ${item.position}: the number of entities after expanding blocks`
        enforceLimit(what, Math.min(total.entities, Number.MAX_VALUE), MAX_ENTITIES)
      } else {
        total.entities++
        if (hidden) continue
        const segments = item.shape ? segmentsOf(item.shape) : (item.boundaries?.flatMap(segmentsOf) ?? [])
        for (const segment of segments) addSegments(total, 1, curveDegree(segment))
      }
    }
    return total
  }

  private measureBlock(block: Block, { position }: Item, open: readonly Block[]): Extent {
    const subject = `INSERT at ${position}: block ${describe(block.name)}`
    if (open.includes(block)) {
      const between = open.slice(open.indexOf(block) + 1).map(({ name }) => describe(name))
      malformed(`${subject} contains itself${between.length ? `, through ${between.join(', ')}` : ''}`)
    }
    if (block.redefinedAt) malformed(`${subject} is defined a second time at ${block.redefinedAt}`)
    let extent = this.extents.get(block)
    enforceLimit(
      `INSERT at ${position}: the nesting of blocks`,
      open.length + 1 + (extent?.depth ?? 0),
      MAX_NESTING,
    )
    if (!extent) this.extents.set(block, (extent = this.measure(block.items, [...open, block])))
    return extent
  }

  show(item: Item, setting: Setting): void {
    const layer = item.layer === '0' ? setting.layer : this.layerNamed(item.layer)
    // Freezing an INSERT's layer hides all of it; switching it off hides only what takes that layer.
    if (layer.frozen || (layer.off && item.type !== 'INSERT'))
      return this.notes.add('hidden-layers', item.type)
    if (item.invisible) return this.notes.add('invisible-entities', item.type)
    if (item.fault && !item.boundaries) throw item.fault
    item.notes?.forEach((code) => this.notes.add(code, item.type))

    let color = item.color === 'layer' ? layer.color : item.color === 'block' ? setting.color : item.color
    if (color && item.opacity < 1)
      color = Object.freeze([color[0], color[1], color[2], item.opacity] as const)
    if (item.insert) this.showBlock(item.insert, { frame: setting.frame, layer, color })
    else if (item.boundaries) this.showHatch(item, { frame: setting.frame, layer, color })
    else if (item.shape) this.showCurve(item, { frame: setting.frame, layer, color })
  }

  private showCurve(item: Item, { frame, layer, color }: Setting): void {
    try {
      const shape = place(item.shape, frame)
      if (shape) this.entities.push({ layer: layer.name, color, shape })
      else this.notes.add('zero-length', item.type)
    } catch (error) {
      throw error instanceof RationalError ? blame(item, error) : error
    }
  }

  /** A hatch is no curve, so a damaged one stops only those who ask for it. */
  private showHatch(item: Item, { frame, layer, color }: Setting): void {
    this.notes.add('skipped-entities', item.type)
    const hatch: Hatch = { layer: layer.name, color, boundaries: [] }
    this.hatches.push(hatch)
    if (item.fault) hatch.fault = item.fault.message
    try {
      const placed = (item.boundaries ?? []).map((path) => place(path, frame))
      hatch.boundaries = placed.flatMap((shape) => (shape ? [asPath(shape)] : []))
    } catch (error) {
      if (!(error instanceof RationalError)) throw error
      hatch.fault = blame(item, error).message
    }
  }

  private showBlock(insert: Insert, setting: Setting): void {
    const block = this.blockNamed(insert.blockName)
    if (!block || (block.external && block.items.length === 0)) {
      const code = block ? 'external-references' : 'missing-blocks'
      return this.notes.add(code, `INSERT of ${describe(insert.blockName)}`)
    }
    for (const frame of copyFrames(insert, block.base, setting.frame)) {
      const inner = { ...setting, frame }
      for (const item of block.items) this.show(item, inner)
    }
  }
}

/** Refuses a drawing past the limits before it expands anything. */
export function expandItems(
  items: readonly Item[],
  document: DxfDocument,
  notes: Notes,
  memory: number,
): { entities: Entity[]; hatches: Hatch[] } {
  const expansion = new Expansion(document, notes)
  const extent = expansion.measure(items, [])
  enforceSize(extent, 'after expanding blocks', memory)
  enforceLimit('the number of copies of blocks', extent.copies, MAX_OUTPUT)
  const setting = { frame: WORLD, layer: expansion.layerNamed('0'), color: null }
  for (const item of items) expansion.show(item, setting)
  return expansion
}
