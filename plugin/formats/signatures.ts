// Files that are no text, recognised by their first bytes, whatever they are called.
import { RationalError } from '../../core/numeric/errors'

/** In a file that was given as text, a byte that is not UTF-8 has become U+FFFD. */
const SIGNATURES: readonly (readonly [start: string | RegExp, refusal: string])[] = [
  ['AutoCAD Binary DXF', 'this is a binary DXF file: read it as DXF, from its unchanged bytes'],
  [/^AC(10\d\d|[12]\.\d)/, 'this is a DWG file; save it as ASCII DXF'],
  ['\x1f\x8b', 'the file is compressed with gzip (as .svgz is): unpack it first'],
  ['\x1f\ufffd', 'the file is compressed with gzip (as .svgz is): unpack it first'],
  ['PK\x03\x04', 'this is a ZIP archive: unpack it first'],
  ['\x89PNG', 'this is a binary picture (PNG), which holds no curves'],
  ['\xff\xd8\xff', 'this is a binary picture (JPEG), which holds no curves'],
  ['%PDF-', 'this is a PDF or Illustrator file; export it as SVG or DXF'],
  ['%!PS', 'this is a PostScript file; export it as SVG or DXF'],
  ['\xff\xfe\0\0', 'the file is in UTF-32; save it as UTF-8'],
  ['\0\0\xfe\xff', 'the file is in UTF-32; save it as UTF-8'],
]

/** The start of a file, with a character for each byte. */
export const headOf = (input: string | Uint8Array, length: number): string =>
  typeof input === 'string' ? input.slice(0, length) : String.fromCharCode(...input.subarray(0, length))

export function refuseOtherFormats(input: string | Uint8Array): void {
  const head = headOf(input, 32)
  for (const [start, refusal] of SIGNATURES) {
    if (typeof start === 'string' ? head.startsWith(start) : start.test(head))
      throw new RationalError('unsupported-format', refusal)
  }
}
