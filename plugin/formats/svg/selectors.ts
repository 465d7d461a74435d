// Selectors made of types, classes and ids, joined as descendants or children.
import type { SvgElement } from './document'

interface Step {
  /** What the element must have: `rect`, `.cut`, `#outline`. */
  keys: string[]
  /** Whether the step before this one must match the parent, and not just an ancestor. */
  isChild: boolean
}

export interface Selector {
  steps: Step[]
  specificity: number
}

/** An id outranks any sensible number of classes, and a class of types. */
const rankOf = (key: string): number => (key[0] === '#' ? 2 ** 20 : key[0] === '.' ? 2 ** 10 : 1)

const SIMPLE = /[.#]?[\w\u00a0-\uffff-]+/g

/** `null` for a selector that needs more than this file knows. */
export function parseSelector(text: string): Selector | null {
  const steps: Step[] = []
  let isChild = false
  for (const part of text.match(/>|[^\s>]+/g) ?? []) {
    if (part !== '>') {
      if (part.replace(/^\*/, '').replace(SIMPLE, '') !== '') return null
      steps.push({ keys: part.match(SIMPLE) ?? [], isChild })
    }
    isChild = part === '>'
  }
  if (steps.length === 0 || isChild || steps[0].isChild) return null
  return { steps, specificity: steps.flatMap(({ keys }) => keys).reduce((sum, key) => sum + rankOf(key), 0) }
}

export function keysOf({ name, attributes }: SvgElement): Set<string> {
  const keys = new Set([name, ...(attributes.class?.match(/\S+/g) ?? []).map((each) => `.${each}`)])
  return attributes.id === undefined ? keys : keys.add(`#${attributes.id}`)
}

/** `lineage` has the keys of the element, then of each ancestor. Takes steps × depth at most: no backtracking. */
export function matches({ steps }: Selector, lineage: readonly Set<string>[]): boolean {
  let candidates = [0]
  for (let index = steps.length - 1; ; index--) {
    const { keys, isChild } = steps[index]
    const found = candidates.filter((up) => up < lineage.length && keys.every((key) => lineage[up].has(key)))
    if (found.length === 0 || index === 0) return found.length > 0
    candidates = isChild ? found.map((up) => up + 1) : [...lineage.keys()].slice(found[0] + 1)
  }
}
