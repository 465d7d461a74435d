// Text as a region. tables.ts checks the font's file, typeface.ts reads it through fontkit and fills each glyph by the
// nonzero rule, and line.ts places the glyphs of one line. Here the lines are stacked, and glyphs that overlap are united.
import {
  checkBoolean,
  checkChoice,
  checkExtent,
  checkNumber,
  checkOptions,
  refuse,
} from '../../core/numeric/checks'
import { enforceLimit, MAX_OUTPUT, MAX_TEXT_LENGTH } from '../../core/numeric/limits'
import type { OptionNames } from '../../core/numeric/unknownKeys'
import { union } from '../../core/regions/booleans'
import { regionOf } from '../../core/regions/loops'
import type { ColorOption } from '../../core/shapes/constructors'
import { checkColor } from '../../core/shapes/fields'
import { makeCurve, makeRegion } from '../../core/shapes/make'
import { mapSegments } from '../../core/shapes/map'
import type { BezierCurve, BezierRegion } from '../../core/shapes/types'
import { trusted, withinReach } from '../../core/shapes/validate'
import { setLine } from './line'
import { typefaceOf } from './typeface'

export interface BezierTextOptions extends ColorOption {
  /** The bytes of a TTF, OTF or WOFF file. */
  font: Uint8Array | ArrayBuffer
  /** It may have several lines, and tabs. */
  text: string
  /** The em, of which capitals fill about seven tenths; 10 by default. */
  size?: number
  /** Whether each line starts at x = 0, as by default, is centred on it, or ends there. */
  align?: 'left' | 'center' | 'right'
  /** The distance between baselines, as a multiple of the font's own; 1 by default. */
  lineSpacing?: number
  /** Added between letters, in model units; 0 by default. It may be negative. */
  letterSpacing?: number
  /** Whether pairs such as "AV" are moved together as the font says; true by default. */
  kerning?: boolean
  /** Whether a font whose tables do not match their checksums is refused as damaged; true by default. */
  checksums?: boolean
}

const OPTIONS: OptionNames<BezierTextOptions> = {
  font: true,
  text: true,
  size: true,
  align: true,
  lineSpacing: true,
  letterSpacing: true,
  kerning: true,
  checksums: true,
  color: true,
}

/** The share of a line's width that lies left of x = 0. */
const ALIGNMENTS = { left: 0, center: 0.5, right: 1 }

/** Not by `instanceof`, which fails for bytes from another realm. */
const isBytes = (value: unknown): value is ArrayBuffer | ArrayBufferView =>
  ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === '[object ArrayBuffer]'

/**
 * Text as a region, whose outlines are the font's own curves. The first baseline starts at the origin. Kerning,
 * ligatures and accents are as the font says. A damaged font is refused, and so is a character that it lacks.
 *
 * @example
 * const label = (font) => bezierText({ font, text: 'Side A\n3 mm birch', size: 8, align: 'center' })
 */
export function bezierText(options: BezierTextOptions): BezierRegion {
  const given = checkOptions('bezierText', options, OPTIONS)
  const {
    font,
    text,
    size = 10,
    align = 'left',
    lineSpacing = 1,
    letterSpacing = 0,
    kerning = true,
    checksums = true,
  } = given
  if (!isBytes(font)) return refuse('font', 'the bytes of a TTF, OTF or WOFF file', font)
  if (typeof text !== 'string') return refuse('text', 'a string', text)
  enforceLimit('the length of text', text.length, MAX_TEXT_LENGTH)
  checkExtent('size', size)
  checkExtent('lineSpacing', lineSpacing)
  checkNumber('letterSpacing', letterSpacing)
  checkBoolean('kerning', kerning)
  const share = ALIGNMENTS[checkChoice('align', align, ['left', 'center', 'right'])]
  const color = checkColor('color', given.color)

  const typeface = typefaceOf(font, checkBoolean('checksums', checksums))
  const unit = size / typeface.unitsPerEm
  const lines = text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => setLine(typeface, line, { kerning, tracking: letterSpacing / unit }))
  const count = lines
    .flatMap(({ glyphs }) => glyphs.flatMap(({ loops }) => loops))
    .reduce((sum, { segments }) => sum + segments.length, 0)
  enforceLimit('the number of segments', count, MAX_OUTPUT)
  const regions = lines.flatMap(({ glyphs, width }, row) =>
    glyphs.map(({ loops, origin }) => {
      const [left, base] = [origin[0] - share * width, origin[1] - row * lineSpacing * typeface.lineHeight]
      const place = ({ controlPoints, weights }: BezierCurve): BezierCurve =>
        makeCurve(
          controlPoints.map(([x, y]) => [(left + x) * unit, (base + y) * unit]),
          weights,
        )
      return trusted(
        withinReach(
          'the text',
          regionOf(
            loops.map((loop) => mapSegments(loop, place)),
            color,
          ),
        ),
      )
    }),
  )
  return regions.length > 0 ? union(regions) : makeRegion([], color)
}
