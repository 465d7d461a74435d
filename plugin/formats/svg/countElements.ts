// Counts what a document would expand to, once per element, so that a refusal comes before the work.
import { enforceLimit, MAX_FILE_BYTES, MAX_NESTING, MAX_OUTPUT } from '../../../core/numeric/limits'
import { addSize, enforceSize, noSize, type Size } from '../size'
import type { Cascade } from './cascade'
import { atElement, type Dictionary, type SvgDocument, type SvgElement } from './document'
import { malformed } from './malformed'
import { countOutline, SHAPES } from './shapes'
import { contentOf, GROUPS, isDisplayed, targetOf } from './structure'

interface Count extends Size {
  elements: number
  /** Of attributes and styles, which are read again for each copy. */
  characters: number
  /** Levels of nesting inside the element. */
  depth: number
}

const isContainer = ({ name }: SvgElement): boolean => GROUPS.has(name) || name === 'symbol'

function lengthOf(values: Dictionary): number {
  let length = 0
  for (const name in values) if (name !== 'style') length += values[name]?.length ?? 0
  return length
}

/** Refuses a `use` that contains itself, and a document that would expand past a limit. */
export function enforceExpansionLimits(document: SvgDocument, cascade: Cascade, memory: number): void {
  const counted = new Map<SvgElement, Count>()
  const open = new Set<SvgElement>()

  function partsOf(element: SvgElement): SvgElement[] {
    if (element.name !== 'use') return isContainer(element) ? contentOf(element) : []
    const target = targetOf(element, document)
    return typeof target === 'string' ? [] : [target]
  }

  const enforceNesting = (element: SvgElement, level: number): void => {
    if (level > MAX_NESTING)
      atElement(element, () => enforceLimit('the nesting of groups', level, MAX_NESTING))
  }

  function count(element: SvgElement, level: number): Count {
    const known = counted.get(element)
    enforceNesting(element, level + (known?.depth ?? 0))
    if (known) return known
    const style = cascade.styleOf(element)
    const characters = lengthOf(element.attributes) + lengthOf(style)
    const total: Count = {
      ...noSize(),
      elements: 1 + element.children.length,
      characters,
      depth: 0,
    }
    if (isDisplayed(element, style)) {
      if (SHAPES.has(element.name))
        Object.assign(
          total,
          atElement(element, () => countOutline(element, style)),
        )
      else addParts(total, element, level)
    }
    // Only an element with an id can be reached twice.
    if (element.attributes.id !== undefined) counted.set(element, total)
    return total
  }

  function addParts(total: Count, element: SvgElement, level: number): void {
    open.add(element)
    for (const part of partsOf(element)) {
      if (open.has(part)) atElement(part, () => malformed('it contains itself, through a use element'))
      // The root is no level, and a `use` makes one with the group that it draws.
      const step = element === document.root || (element.name === 'use' && isContainer(part)) ? 0 : 1
      const inner = count(part, level + step)
      addSize(total, inner)
      // The root's count only grows, so a long file need not be counted to its end.
      if (element === document.root) enforceSize(total, 'with every use expanded')
      total.elements += inner.elements - (part.parent === element ? 1 : 0)
      total.characters += inner.characters
      total.depth = Math.max(total.depth, inner.depth + step)
    }
    open.delete(element)
  }

  const total = count(document.root, 0)
  enforceSize(total, 'with every use expanded', memory)
  enforceLimit('the number of elements with every use expanded', total.elements, MAX_OUTPUT)
  enforceLimit('the number of characters with every use expanded', total.characters, MAX_FILE_BYTES)
}
