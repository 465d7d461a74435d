// The escapes of ISO 10303-21, by which a string holds any text in ASCII.
import { decodeLegacy } from '../../text'

const ESCAPE = /''|\\\\|\\X\\([\dA-F]{2})|\\X([24])\\([\dA-F]*)\\X0\\|\\S\\(''|.)|\\P([A-I])\\|\\[NFT]\\/gi

function fromHex(digits: string, width: number): string {
  let text = ''
  for (let at = 0; at + width <= digits.length; at += width) {
    const code = parseInt(digits.slice(at, at + width), 16)
    text += code <= 0x10ffff ? String.fromCodePoint(code) : '\uFFFD'
  }
  return text
}

/** The text between a string's quotes. A backslash that starts no escape stays, as in the paths that programs write. */
export function unescaped(raw: string): string {
  let page = 1
  return raw.replace(
    ESCAPE,
    (all, byte?: string, bytes?: string, run?: string, upper?: string, part?: string) => {
      if (byte) return fromHex(byte, 2)
      if (bytes) return fromHex(run!, 2 * Number(bytes))
      if (upper) return decodeLegacy(Uint8Array.of(upper.charCodeAt(0) + 128), `iso-8859-${page}`)
      if (part) page = parseInt(part, 36) - 9
      return all.length === 2 ? all[0] : ''
    },
  )
}
