// Editors whose pixels are not the 96 to the inch that SVG lays down.
import type { Warning } from '../warning'
import type { SvgDocument } from './document'

const PHYSICAL = /(?:mm|cm|q|in|pt|pc)\s*$/i

function editorOf({ root, fromIllustrator }: SvgDocument): [name: string, pixelsPerInch: number] | null {
  const inkscape = root.attributes['inkscape:version']
  if (inkscape) return parseFloat(inkscape) < 0.92 ? ['Inkscape before 0.92', 90] : null
  return fromIllustrator ? ['Illustrator', 72] : null
}

/** Says so if the file's size rests on such pixels. It is still read as a browser shows it. */
export function pixelWarnings(document: SvgDocument): Warning[] {
  const editor = editorOf(document)
  const { width = '', height = '', viewBox } = document.root.attributes
  if (!editor || (viewBox && (PHYSICAL.test(width) || PHYSICAL.test(height)))) return []
  const [name, pixelsPerInch] = editor
  const message =
    `${name} counts ${pixelsPerInch} pixels to the inch, but they were read as 96: the drawing has ` +
    `${(100 * pixelsPerInch) / 96}% of its size there. Save it with a viewBox and a size in millimetres.`
  return [{ code: 'assumed-size', message }]
}
