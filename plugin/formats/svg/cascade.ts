// Which CSS declarations hold for an element.
import { enforceLimit } from '../../../core/numeric/limits'
import type { Tally } from '../tally'
import { parseBlocks, parseDeclarations, type Declaration } from './css'
import type { Dictionary, SvgElement } from './document'
import { keysOf, matches, parseSelector, type Selector } from './selectors'

interface Rule {
  selector: Selector
  declarations: Declaration[]
  order: number
}

/** The properties that bear on where a curve is, on whether it shows, or on how it is painted. */
const PROPERTIES = new Set(
  `display visibility overflow clip-path mask filter marker marker-start marker-mid marker-end stroke-dasharray
  color fill stroke opacity fill-opacity stroke-opacity font font-size x y width height cx cy r rx ry d
  fill-rule stroke-width stroke-linecap stroke-linejoin stroke-miterlimit stroke-dashoffset paint-order
  vector-effect stop-color stop-opacity mix-blend-mode
  transform transform-origin transform-box translate rotate scale offset-path animation`.split(/\s+/),
)

/** Keeps many rules on many elements from costing their product. Real files stay far below. */
const MAX_MATCHING_WORK = 20_000_000

const NO_STYLE: Dictionary = Object.freeze(Object.create(null) as Dictionary)

const relevantDeclarations = (text: string): Declaration[] =>
  parseDeclarations(text).filter(({ property }) => PROPERTIES.has(property))

export class Cascade {
  /** By one key that the selected element must have; `''` if there is none. */
  private readonly rules = new Map<string, Rule[]>()
  private readonly ancestorKeys = new Map<SvgElement, Set<string>>()
  private readonly styles = new Map<SvgElement, Dictionary>()
  private readonly inlineStyles = new Map<string, Declaration[]>()
  private ruleCount = 0
  private work = 0

  /** Rules that cannot be applied are counted in `notApplied`. */
  constructor(styleSheets: readonly string[], notApplied: Tally) {
    for (const outer of styleSheets.flatMap(parseBlocks)) {
      const blocks = /^@media\s+(?:all|screen)$/i.test(outer.prelude) ? parseBlocks(outer.body) : [outer]
      for (const { prelude, body } of blocks) {
        if (prelude === '' || /^@(?:font-face|charset|namespace|page)/i.test(prelude)) continue
        if (/^@import/i.test(prelude)) notApplied.add('linked style sheet')
        else if (prelude.startsWith('@') || body.includes('{')) notApplied.add('style rule')
        else this.addRules(prelude, relevantDeclarations(body), notApplied)
      }
    }
  }

  /** What style sheets and the style attribute declare. Presentation attributes rank below all of it. */
  styleOf(element: SvgElement): Dictionary {
    const inline = element.attributes.style
    if (inline === undefined && this.ruleCount === 0) return NO_STYLE
    let style = this.styles.get(element)
    if (style) return style
    const declarations = [
      ...this.matchingRules(element).map((rule) => rule.declarations),
      this.parseInline(inline),
    ].flat()
    style = Object.create(null) as Dictionary
    for (const pass of [false, true]) {
      for (const { property, value, important } of declarations)
        if (important === pass) style[property] = value
    }
    this.styles.set(element, style)
    return style
  }

  private addRules(selectors: string, declarations: Declaration[], notApplied: Tally): void {
    if (declarations.length === 0) return
    // A comma inside brackets does not separate selectors.
    for (const text of /[([]/.test(selectors) ? [selectors] : selectors.split(',')) {
      const selector = parseSelector(text)
      if (!selector) {
        notApplied.add('style rule')
        continue
      }
      const key = selector.steps.at(-1)?.keys.at(-1) ?? ''
      const rules = this.rules.get(key) ?? []
      rules.push({ selector, declarations, order: this.ruleCount++ })
      this.rules.set(key, rules)
    }
  }

  /** Editors repeat one long style attribute on thousands of elements. */
  private parseInline(text = ''): Declaration[] {
    const declarations = this.inlineStyles.get(text) ?? relevantDeclarations(text)
    this.inlineStyles.set(text, declarations)
    return declarations
  }

  /** From the weakest to the strongest. */
  private matchingRules(element: SvgElement): Rule[] {
    if (this.ruleCount === 0) return []
    const lineage = [keysOf(element)]
    for (let ancestor = element.parent; ancestor; ancestor = ancestor.parent) {
      const keys = this.ancestorKeys.get(ancestor) ?? keysOf(ancestor)
      this.ancestorKeys.set(ancestor, keys)
      lineage.push(keys)
    }
    const candidates = ['', ...lineage[0]].flatMap((key) => this.rules.get(key) ?? [])
    for (const { selector, declarations } of candidates) {
      this.work += declarations.length + (selector.steps.length - 1) * lineage.length
    }
    enforceLimit('the number of steps to apply the style sheets', this.work, MAX_MATCHING_WORK)
    return candidates
      .filter(({ selector }) => matches(selector, lineage))
      .sort((a, b) => a.selector.specificity - b.selector.specificity || a.order - b.order)
  }
}
