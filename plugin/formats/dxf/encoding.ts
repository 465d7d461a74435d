// From a file's bytes to DXF text, and from escaped names to plain ones.
import { RationalError } from '../../../core/numeric/errors'
import { decodeText } from '../text'

/** Every program names its code page among the first few header variables. */
const HEAD_LENGTH = 8192

const CODE_PAGES = new Map([
  ['866', 'ibm866'],
  ['874', 'windows-874'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
])

function encodingNamedIn(head: string): string {
  const page = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)/i.exec(head)?.[1] ?? ''
  return CODE_PAGES.get(page) ?? (/^125[0-8]$/.test(page) ? `windows-${page}` : 'windows-1252')
}

/** The text of an ASCII DXF file. Anything else is refused by name. */
export function decodeDxf(input: string | Uint8Array): string {
  const head =
    typeof input === 'string'
      ? input.slice(0, HEAD_LENGTH)
      : String.fromCharCode(...input.subarray(0, HEAD_LENGTH))
  const refuse = (kind: string): never => {
    throw new RationalError('unsupported-format', `this is a ${kind} file; save it as ASCII DXF`)
  }
  if (head.startsWith('AutoCAD Binary DXF')) refuse('binary DXF')
  if (/^AC(10\d\d|[12]\.\d)/.test(head)) refuse('DWG')

  const text = decodeText(input, encodingNamedIn(head))
  if (!/\S/.test(text)) throw new RationalError('malformed-file', 'the file is empty')
  return text
}

/** The code pages that `\M+1` to `\M+5` stand for. Number 4, Johab, has no decoder. */
const MULTIBYTE_PAGES = new Map([
  ['1', 'shift_jis'],
  ['2', 'big5'],
  ['3', 'euc-kr'],
  ['5', 'gbk'],
])

/** Resolves `\U+00E4` and `\M+18ABF`, with which files before 2007 spell what their code page lacks. */
export function unescapeName(name: string): string {
  if (!name.includes('\\')) return name
  return name
    .replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\\M\+([1235])([\da-f]{4})/gi, (_, page: string, hex: string) => {
      const pair = parseInt(hex, 16)
      return new TextDecoder(MULTIBYTE_PAGES.get(page)).decode(Uint8Array.of(pair >> 8, pair & 255))
    })
}

/** Names of layers and blocks are the same in any case. */
export const nameKey = (name: string): string => name.replace(/[^ß]+/g, (letters) => letters.toUpperCase()) // ß would become SS, which is another name
