// A drawing has one model space, and layouts in paper space. Only one of them is read: they share no coordinates.
import type { DxfDocument } from './document'
import type { Item } from './items'
import type { NoteCode, Notes } from './notes'

/** Which part of a DXF file to read. */
export type Space = 'model' | 'paper'

export const SPACES: readonly Space[] = ['model', 'paper']

const itemsOfBlocks = ({ blocks }: DxfDocument, name: RegExp): Item[][] =>
  [...blocks.values()].filter((block) => name.test(block.name)).map(({ items }) => items)

/** A few programs keep it in its block. */
function modelSpaceOf(document: DxfDocument): Item[] {
  const own = document.items.filter(({ layout }) => layout === null)
  return own.length > 0 ? own : itemsOfBlocks(document, /^[*$]model_space$/i).flat()
}

/** The current layout, which is among the entities or in the block without a number, comes first. */
function layoutsOf(document: DxfDocument): Item[][] {
  const current = document.items.find(({ layout }) => layout)?.layout ?? ''
  const byName = new Map<string, Item[]>([[current, []]])
  for (const item of document.items) {
    if (item.layout === null) continue
    const name = item.layout || current
    if (!byName.has(name)) byName.set(name, [])
    byName.get(name)!.push(item)
  }
  return [
    ...byName.values(),
    ...itemsOfBlocks(document, /^[*$]paper_space$/i),
    ...itemsOfBlocks(document, /^[*$]paper_space./i),
  ]
}

const mayDraw = ({ shape, insert, boundaries, fault }: Item): boolean =>
  Boolean(shape ?? insert ?? boundaries ?? fault)

/** Without a `space` it is model space, unless that holds nothing at all. What is left out is noted. */
export function itemsOfSpace(document: DxfDocument, space: Space | undefined, notes: Notes): Item[] {
  const note = (code: NoteCode, items: readonly Item[]): void => {
    for (const { type } of items) if (type !== 'VIEWPORT') notes.add(code, type)
  }
  const model = modelSpaceOf(document)
  const layouts = layoutsOf(document)
  const layout = layouts.find((items) => items.some(mayDraw))
  if (space === 'model' || (!space && (model.length > 0 || !layout))) {
    note('paper-space', layouts.flat())
    return model
  }
  const chosen = layout ?? layouts[0]
  if (!space) note('paper-space-read', chosen.filter(mayDraw))
  note('model-space', model)
  note('other-layouts', layouts.filter((items) => items !== chosen).flat())
  return chosen
}
