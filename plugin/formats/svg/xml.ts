// From bytes to well-formed XML, or a refusal that says what is wrong with them.
import { parseXml, XmlError, type XmlDocument } from '@rgrove/parse-xml'
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_ENTITIES, MAX_NESTING } from '../../../core/numeric/limits'
import { enforceMemory } from '../memory'
import { headOf, refuseOtherFormats } from '../signatures'
import { decodeDrawing } from '../text'
import { expandEntities } from './entities'
import { lineCounter, malformed } from './malformed'

/** The parser recurses. This leaves room for text and metadata inside the deepest groups allowed. */
const MAX_XML_DEPTH = 2 * MAX_NESTING

/** Of line breaks; and of attributes, references and comments together. Each costs the parser a value. */
const MAX_MARKS = 10 * MAX_ENTITIES

/** What the parser's tree and ours take, measured. */
const BYTES = { element: 550, mark: 80 }

/** One emoji makes the parser keep a table of all characters. Past this length, that costs too much. */
const LONG_TEXT = 2 ** 24

const BEYOND_16_BITS = /[\ud800-\udbff][\udc00-\udfff]/g

function decode(input: string | Uint8Array): string {
  refuseOtherFormats(input)
  const head = headOf(input, 200)
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1]
  // A declaration that is legible byte by byte is not in UTF-16, whatever it says.
  const text = decodeDrawing(input, declared && !/^utf/i.test(declared) ? declared : undefined)
  if (text.slice(0, 1000).includes('\0')) malformed('the file is binary, not SVG text')
  enforceLimit('the number of lines', Math.max(countOf('\r', text), countOf('\n', text)), MAX_MARKS)
  // The parser's own handling of carriage returns is quadratic, and it allows nothing before the declaration.
  return text.replace(/\r\n?/g, '\n').replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1')
}

/** The offset after the next `mark`, or the end of the text. */
function after(text: string, mark: string, from: number): number {
  const found = text.indexOf(mark, from)
  return found < 0 ? text.length : found + mark.length
}

function afterTag(text: string, from: number): number {
  let at = from
  while (at < text.length && text[at] !== '>') {
    at = text[at] === '"' || text[at] === "'" ? after(text, text[at], at + 1) : at + 1
  }
  return at + 1
}

function countOf(mark: string, text: string): number {
  let count = 0
  for (let at = text.indexOf(mark); at >= 0 && count <= MAX_MARKS; at = text.indexOf(mark, at + 1)) count++
  return count
}

/** Refuses, from the tags alone, what would overflow the parser's stack or fill the memory. */
function enforceTreeLimits(text: string, memory: number): void {
  const marks = ['=', '&', '<?', '<!'].reduce((sum, mark) => sum + countOf(mark, text), 0)
  let depth = 0
  let elements = 0
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    if (text.startsWith('<!--', at)) at = after(text, '-->', at + 4)
    else if (text.startsWith('<![CDATA[', at)) at = after(text, ']]>', at)
    else if (text[at + 1] === '?') at = after(text, '?>', at)
    else if (text[at + 1] === '!') at++
    else if (text[++at] === '/') depth = Math.max(depth - 1, 0)
    else {
      if (depth > 0) enforceLimit('the number of elements', ++elements, MAX_ENTITIES)
      at = afterTag(text, at)
      if (text[at - 2] !== '/' && ++depth > MAX_XML_DEPTH) {
        const message = `the nesting of groups is past the limit of ${MAX_NESTING}`
        throw new RationalError('limit-exceeded', `line ${lineCounter(text)(at)}: ${message}`)
      }
    }
  }
  enforceLimit('the number of attributes, references and comments', marks, MAX_MARKS)
  enforceMemory(text.length + BYTES.element * elements + BYTES.mark * marks, memory)
}

/** The document, and the text that its offsets refer to. */
export function readXml(input: string | Uint8Array, memory: number): { document: XmlDocument; text: string } {
  let text = expandEntities(decode(input))
  if (text.length > LONG_TEXT) text = text.replace(BEYOND_16_BITS, (pair) => `&#${pair.codePointAt(0)};`)
  if (!text.trimStart().startsWith('<'))
    malformed('line 1: the file is not SVG: it does not start with a tag')
  enforceTreeLimits(text, memory)
  try {
    return { document: parseXml(text, { includeOffsets: true }), text }
  } catch (error) {
    if (!(error instanceof XmlError)) throw error
    const cause = error.message.slice(0, error.message.indexOf(' (line ')).slice(0, 200)
    const ended = /<\/(?:[\w.-]+:)?svg\s*>/.test(text.slice(error.pos)) || cause.startsWith('Extra content')
    const verdict = ended ? 'the XML is malformed' : 'the file is cut off or malformed'
    return malformed(`line ${error.line}: ${verdict}: ${cause}`)
  }
}
