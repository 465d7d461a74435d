// From a file's bytes to DXF text, and from escaped names to plain ones.
import { headOf, refuseOtherFormats } from '../signatures'
import { decodeDrawing } from '../text'

/** Every program names its code page among the first few header variables. */
export const HEAD_LENGTH = 8192

const CODE_PAGES = new Map([
  ['437', 'ibm437'],
  ['850', 'ibm850'],
  ['866', 'ibm866'],
  ['874', 'windows-874'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
])

/** The label of the encoding that a value of `$DWGCODEPAGE` stands for. */
export function encodingOfCodePage(value: string): string {
  const name = value.toLowerCase()
  const page = /^(?:ansi_?|dos|cp)(\d+)$/.exec(name)?.[1]
  // The names of other families, such as ISO8859-2, MACINTOSH and BIG5, are labels as they stand.
  if (!page) return /^(?:iso8859-|macintosh|big5|gb2312|ksc5601)/.test(name) ? name : 'windows-1252'
  return CODE_PAGES.get(page) ?? `windows-${page}`
}

const codePageIn = (head: string): string =>
  /\$DWGCODEPAGE\s+(?:999[ \t]*(?:\r\n?|\n).*[\r\n]\s*)?0*3\s+(\S+)/i.exec(head)?.[1] ?? ''

/** The text of an ASCII DXF file. Anything else is refused by name. */
export function decodeDxf(input: string | Uint8Array): string {
  refuseOtherFormats(input)
  return decodeDrawing(input, encodingOfCodePage(codePageIn(headOf(input, HEAD_LENGTH))))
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
