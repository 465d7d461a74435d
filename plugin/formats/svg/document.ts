// The tree of SVG elements, with namespaces resolved.
import { XmlElement, XmlProcessingInstruction } from '@rgrove/parse-xml'
import { describe } from '../../../core/numeric/checks'
import { withContext } from '../../../core/numeric/errors'
import { enforceLimit } from '../../../core/numeric/limits'
import { lineCounter, malformed } from './malformed'
import { EXACT_COLOR, EXACT_LAYER, INKSCAPE_NAMESPACE, SVG_NAMESPACE } from './vocabulary'
import { readXml } from './xml'

/** Values by name, in an object that inherits nothing from `Object`. */
export type Dictionary = Record<string, string | undefined>

export interface SvgElement {
  /** Without a prefix; `FOREIGN` for an element of another namespace. */
  name: string
  /** XLink's and Inkscape's have their usual prefixes, whichever the file chose. */
  attributes: Dictionary
  parent: SvgElement | null
  children: SvgElement[]
  line: number
}

export interface SvgDocument {
  root: SvgElement
  byId: Map<string, SvgElement>
  styleSheets: string[]
  /** What can change the picture from outside the tree: scripts, animations, linked style sheets. */
  influences: string[]
  /** Whether a comment at the top says that Illustrator wrote the file. */
  fromIllustrator: boolean
}

export const FOREIGN = '(foreign)'

const USUAL_PREFIXES = new Map([
  ['http://www.w3.org/1999/xlink', 'xlink'],
  [INKSCAPE_NAMESPACE, 'inkscape'],
])

const ANIMATIONS = new Set(['animate', 'animateMotion', 'animateTransform', 'set'])

/** Attributes that are read as lists. Only path data and points have reason to be long. */
const LISTS = 'class style transform transform-origin viewBox fill stroke color systemLanguage'
  .split(' ')
  .concat(EXACT_COLOR, EXACT_LAYER)
const MAX_LIST_LENGTH = 2 ** 20
const MAX_STYLE_SHEETS_LENGTH = 2 ** 23

/** Fonts and pictures that a style embeds are long, and never read. */
const withoutEmbeddedFiles = (css: string): string => css.replace(/;base64,[\w+/=\s]+/g, '')

function enforceListLengths(element: SvgElement): void {
  const { attributes } = element
  for (const name of LISTS) {
    const text = attributes[name] ?? ''
    if (text.length <= MAX_LIST_LENGTH) continue
    const { length } = (attributes[name] = withoutEmbeddedFiles(text))
    atElement(element, () => enforceLimit(`the length of ${name}`, length, MAX_LIST_LENGTH))
  }
}

function splitName(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(':')
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)]
}

/** The namespaces in scope, by prefix. */
function declareNamespaces(attributes: Dictionary, outer: Dictionary): Dictionary {
  let scope = outer
  for (const name in attributes) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue
    if (scope === outer) scope = Object.create(outer) as Dictionary
    scope[name.slice('xmlns:'.length)] = attributes[name]
  }
  return scope
}

function addUsualPrefixes(attributes: Dictionary, scope: Dictionary): void {
  for (const name in attributes) {
    if (!name.includes(':')) continue
    const [prefix, local] = splitName(name)
    const usual = USUAL_PREFIXES.get(scope[prefix] ?? '')
    if (usual) attributes[`${usual}:${local}`] = attributes[name]
  }
}

export function readDocument(input: string | Uint8Array, memory: number): SvgDocument {
  const { document, text } = readXml(input, memory)
  const lineAt = lineCounter(text)
  const byId = new Map<string, SvgElement>()
  const styleSheets: string[] = []
  const influences = document.children
    .filter((node) => node instanceof XmlProcessingInstruction && node.name === 'xml-stylesheet')
    .map(() => 'linked style sheet')

  function adopt(node: XmlElement, parent: SvgElement | null, outer: Dictionary): SvgElement {
    const attributes: Dictionary = node.attributes
    const scope = declareNamespaces(attributes, outer)
    addUsualPrefixes(attributes, scope)
    const [prefix, local] = splitName(node.name)
    // Hand-written files often declare no namespace.
    const isSvg = scope[prefix] ? scope[prefix] === SVG_NAMESPACE : prefix === '' || prefix === 'svg'
    const name = isSvg ? local : FOREIGN
    const element: SvgElement = { name, attributes, parent, children: [], line: lineAt(node.start) }
    enforceListLengths(element)
    if (attributes.id !== undefined && !byId.has(attributes.id)) byId.set(attributes.id, element)
    if (name === 'script') influences.push('script')
    if (ANIMATIONS.has(name)) influences.push('animation')
    if (name === 'style') {
      const { media } = attributes
      const rules = withoutEmbeddedFiles(node.text)
      styleSheets.push(media ? `@media ${media} {${rules}}` : rules)
    }
    for (const child of node.children) {
      if (child instanceof XmlElement) element.children.push(adopt(child, element, scope))
    }
    return element
  }

  const top = document.root as XmlElement
  const root = adopt(top, null, Object.create(null) as Dictionary)
  if (root.name !== 'svg') {
    const cause = top.name === 'svg' ? `is not in the namespace ${SVG_NAMESPACE}` : `is ${describe(top.name)}`
    malformed(`line ${root.line}: the file is not SVG: its root element ${cause}`)
  }
  const styleLength = styleSheets.reduce((sum, { length }) => sum + length, 0)
  enforceLimit('the length of the style sheets', styleLength, MAX_STYLE_SHEETS_LENGTH)
  const fromIllustrator = text.slice(0, 1000).includes('Generator: Adobe Illustrator')
  return { root, byId, styleSheets, influences, fromIllustrator }
}

/** Runs `action`, and names the element in any refusal. */
export function atElement<T>({ name, attributes: { id }, line }: SvgElement, action: () => T): T {
  return withContext(`line ${line}, <${name}${id === undefined ? '' : ` id=${describe(id)}`}>`, action)
}
