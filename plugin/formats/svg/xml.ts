// From bytes to well-formed XML, or a refusal that says what is wrong with them.
import { parseXml, XmlError, type XmlDocument } from '@rgrove/parse-xml'
import { RationalError } from '../../../core/numeric/errors'
import { enforceLimit, MAX_ENTITIES, MAX_NESTING } from '../../../core/numeric/limits'
import { decodeText } from '../text'
import { expandEntities } from './entities'
import { lineCounter, malformed, unsupported } from './malformed'

/** The parser recurses. This leaves room for text and metadata inside the deepest groups allowed. */
const MAX_XML_DEPTH = 2 * MAX_NESTING

function decode(input: string | Uint8Array): string {
  const head =
    typeof input === 'string' ? input.slice(0, 200) : String.fromCharCode(...input.subarray(0, 200))
  if (head.startsWith('\x1f\x8b') || head.startsWith('\x1f\ufffd')) {
    unsupported('the file is compressed with gzip (.svgz): unpack it, or save it as plain SVG')
  }
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1]
  // A declaration that is legible byte by byte is not in UTF-16, whatever it says.
  const text = decodeText(input, declared && !/^utf/i.test(declared) ? declared : undefined)
  if (text.trim() === '') malformed('the file is empty')
  if (text.slice(0, 1000).includes('\0')) malformed('the file is binary, not SVG text')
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

/** Refuses, from the tags alone, what would overflow the parser's stack or fill the memory. */
function enforceTreeLimits(text: string): void {
  let depth = 0
  let elements = 0
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    if (text.startsWith('<!--', at)) at = after(text, '-->', at + 4)
    else if (text.startsWith('<![CDATA[', at)) at = after(text, ']]>', at)
    else if (text[at + 1] === '?') at = after(text, '?>', at)
    else if (text[at + 1] === '!') at++
    else if (text[++at] === '/') depth = Math.max(depth - 1, 0)
    else {
      if (depth > 0) elements++
      at = afterTag(text, at)
      if (text[at - 2] !== '/' && ++depth > MAX_XML_DEPTH) {
        const message = `the nesting of groups is past the limit of ${MAX_NESTING}`
        throw new RationalError('limit-exceeded', `line ${lineCounter(text)(at)}: ${message}`)
      }
    }
  }
  enforceLimit('the number of elements', elements, MAX_ENTITIES)
}

/** The document, and the text that its offsets refer to. */
export function readXml(input: string | Uint8Array): { document: XmlDocument; text: string } {
  const text = expandEntities(decode(input))
  if (!text.trimStart().startsWith('<'))
    malformed('line 1: the file is not SVG: it does not start with a tag')
  enforceTreeLimits(text)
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
