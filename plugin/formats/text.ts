import { RationalError } from '../../core/numeric/errors'

const WESTERN = 'windows-1252'

/** The bytes from 128 up, in the DOS code pages that `TextDecoder` lacks. */
const UPPER_HALVES = new Map([
  [
    'ibm437',
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
      '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  ],
  [
    'ibm850',
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
      '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  ],
])

/** By the byte order mark or, as our formats all start in ASCII, by where the zero bytes fall. */
function utf16EncodingOf([a, b, c, d]: Uint8Array): string | null {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be'
  return null
}

function decodeByTable(bytes: Uint8Array, upperHalf: string): string {
  const units = new Uint16Array(bytes).map((byte) => (byte < 128 ? byte : upperHalf.charCodeAt(byte - 128)))
  return new TextDecoder('utf-16le').decode(units)
}

export function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  const upperHalf = UPPER_HALVES.get(encoding)
  if (upperHalf) return decodeByTable(bytes, upperHalf)
  let decoder: InstanceType<typeof TextDecoder>
  try {
    decoder = new TextDecoder(encoding)
  } catch {
    decoder = new TextDecoder(WESTERN)
  }
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, and so loses €, curly quotes and dashes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

/**
 * A file's text without its byte order mark: UTF-16 if it looks so, else UTF-8 if it is valid,
 * else `fallbackEncoding` (a `TextDecoder` label) or, if that is unknown, Windows-1252.
 */
export function decodeText(input: string | Uint8Array, fallbackEncoding: string = WESTERN): string {
  if (typeof input === 'string') return input.startsWith('\uFEFF') ? input.slice(1) : input
  const utf16 = utf16EncodingOf(input)
  if (utf16) return new TextDecoder(utf16).decode(input)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(input)
  } catch {
    const hasMark = input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf
    return decodeLegacy(hasMark ? input.subarray(3) : input, fallbackEncoding)
  }
}

/** `decodeText` for a drawing: without the Ctrl-Z or zero bytes that old programs pad it with, and never empty. */
export function decodeDrawing(input: string | Uint8Array, fallbackEncoding?: string): string {
  const text = decodeText(input, fallbackEncoding)
  let end = text.length
  while (end > 0 && '\x1a\0\r\n\t '.includes(text[end - 1])) end--
  if (end === 0) throw new RationalError('malformed-file', 'the file is empty')
  return text.slice(0, end)
}
