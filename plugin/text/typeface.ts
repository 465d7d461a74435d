// The only use of fontkit, which finds the glyphs of a text, places them, and gives their outlines. It trusts its
// input, so here its work is bounded and whatever it throws becomes a refusal.
import { create, registerFormat, registerShaper, type Font, type Glyph } from 'fontkit/core'
import { TTFFont } from 'fontkit/formats/TTFFont'
import { ArabicShaper } from 'fontkit/shapers/ArabicShaper'
import { HangulShaper } from 'fontkit/shapers/HangulShaper'
import { HebrewShaper } from 'fontkit/shapers/HebrewShaper'
import { IndicShaper } from 'fontkit/shapers/IndicShaper'
import { MyanmarShaper } from 'fontkit/shapers/MyanmarShaper'
import { ThaiShaper } from 'fontkit/shapers/ThaiShaper'
import { UniversalShaper } from 'fontkit/shapers/UniversalShaper'
import { RationalError, withContext } from '../../core/numeric/errors'
import { enforceLimit, MAX_GLYPH_SEGMENTS } from '../../core/numeric/limits'
import type { Vector } from '../../core/numeric/vectors'
import { fillLoops } from '../../core/regions/fill'
import type { Loops } from '../../core/regions/loops'
import { chainSegments } from '../../core/shapes/chain'
import { makeCurve } from '../../core/shapes/make'
import { isPoint } from '../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../core/shapes/types'
import { enforcePlainComponents } from './components'
import { packTables, readTables, refuseDamaged } from './tables'

/** Lengths are in the font's own units. */
export interface PlacedGlyph {
  /** With the ink on their left. */
  readonly loops: Loops
  readonly offset: Vector
  readonly advance: number
}

/** '"é" (U+00E9)', for messages. */
export function showCharacters(text: string): string {
  const codes = Array.from(
    text,
    (one) => `U+${one.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`,
  )
  return `${JSON.stringify(text)} (${codes.join(' ')})`
}

let isRegistered = false

/** Not on import, so that a bundle which sets no text can leave fontkit out. */
function registerOnce(): void {
  if (isRegistered) return
  isRegistered = true
  registerFormat(TTFFont)
  const shapers = [
    UniversalShaper,
    ArabicShaper,
    IndicShaper,
    HangulShaper,
    HebrewShaper,
    MyanmarShaper,
    ThaiShaper,
  ]
  for (const shaper of shapers) registerShaper(shaper)
}

/** The values that one step may read, beyond a few for each byte of the font. Glyphs that hold each other need far more. */
const READS = { least: 1e6, perByte: 4, perCharacter: 1e4 }

/** What should leave ink. */
const VISIBLE = /^(?![\p{Default_Ignorable_Code_Point}\u2800\ufffc\u{1d159}])[\p{L}\p{N}\p{P}\p{S}]$/u

function contoursOf({ path }: Glyph): BezierPath[] {
  enforceLimit('the number of its segments', path.commands.length, MAX_GLYPH_SEGMENTS)
  const contours: BezierCurve[][] = [[]]
  let pen: Vector = [0, 0]
  for (const { command, args } of path.commands) {
    if (!args.every(Number.isFinite)) refuseDamaged('a coordinate is missing')
    const points = args.flatMap((x, k) => (k % 2 === 0 ? [[x, args[k + 1]]] : []))
    if (command === 'moveTo') contours.push([])
    else if (points.length > 0) contours[contours.length - 1].push(makeCurve([pen, ...points]))
    pen = points.at(-1) ?? pen
  }
  return contours
    .map((curves) => curves.filter((curve) => !isPoint(curve)))
    .filter((curves) => curves.length > 0)
    .map((curves) => chainSegments(curves, { closed: true }))
}

export class Typeface {
  readonly unitsPerEm: number
  /** From one baseline to the next. */
  readonly lineHeight: number
  private readonly tables: ReadonlyMap<string, Uint8Array>
  private readonly font: Font
  private readonly readsPerStep: number
  private readsLeft = 0
  private readonly outlines = new Map<number, Loops>()

  constructor(bytes: Uint8Array, checksums: boolean) {
    const tables = (this.tables = readTables(bytes, checksums))
    const outlines = ['CFF ', 'CFF2'].find((tag) => tables.has(tag) && !tables.has('glyf'))
    for (const tag of ['head', 'hhea', 'hmtx', 'maxp', 'cmap', ...(outlines ? [] : ['glyf', 'loca'])]) {
      if (!tables.has(tag))
        refuseDamaged(`it has no table '${tag}'${tag === 'glyf' ? " or 'CFF', and so no outlines" : ''}`)
    }
    registerOnce()
    const packed = packTables(tables)
    const font = (this.font = create(packed) as Font)
    this.readsPerStep = READS.least + READS.perByte * packed.length
    this.countReads()
    for (const tag of tables.keys()) {
      const name = `its table '${tag.trim()}'`
      if (tag !== 'glyf' && !this.read(name, () => Reflect.get(font, tag) as unknown))
        refuseDamaged(`${name} cannot be read`)
    }
    this.unitsPerEm = font.unitsPerEm
    if (this.unitsPerEm < 16 || this.unitsPerEm > 16384) refuseDamaged(`its em has ${this.unitsPerEm} units`)
    this.lineHeight =
      this.read('its height', () => font.ascent - font.descent + font.lineGap) || this.unitsPerEm
  }

  /** Each value that fontkit reads moves the position of its stream. */
  private countReads(): void {
    let position = 0
    Object.defineProperty(Reflect.get(this.font, 'stream'), 'pos', {
      get: () => position,
      set: (value: number) => {
        if (--this.readsLeft < 0) throw new RangeError('too many reads')
        position = value
      },
    })
  }

  private read<T>(what: string, action: () => T, characters = 0): T {
    this.readsLeft = this.readsPerStep + READS.perCharacter * characters
    try {
      return action()
    } catch (error) {
      if (error instanceof RationalError) throw error
      return refuseDamaged(`${what} cannot be read`)
    }
  }

  has(character: string): boolean {
    return this.read("its table 'cmap'", () => this.font.hasGlyphForCodePoint(character.codePointAt(0)!))
  }

  private loopsOf(glyph: Glyph): Loops {
    const known = this.outlines.get(glyph.id)
    if (known) return known
    const text = String.fromCodePoint(...glyph.codePoints)
    const loops = withContext(text ? `the glyph for ${showCharacters(text)}` : `glyph ${glyph.id}`, () => {
      if (!(glyph.id < this.font.numGlyphs)) refuseDamaged('it has no glyph of that number')
      const contours = this.read('its outline', () => contoursOf(glyph))
      this.read('its components', () => enforcePlainComponents(this.tables, glyph.id))
      if (contours.length > 0) return fillLoops(contours, (winding) => winding !== 0)
      // A glyph that was substituted may be blank on purpose, as part of a ligature.
      if (VISIBLE.test(text) && this.font.glyphForCodePoint(glyph.codePoints[0]).id === glyph.id)
        throw new RationalError('not-applicable', 'it has no outline in this font')
      return []
    })
    this.outlines.set(glyph.id, loops)
    return loops
  }

  /** The glyphs of a text in one script, from left to right. `features` switches OpenType features by their tags. */
  shape(text: string, features: Record<string, boolean>): PlacedGlyph[] {
    const what = 'the widths, kerning or ligatures of this text'
    const { glyphs, positions } = this.read(what, () => this.font.layout(text, { ...features }), text.length)
    return glyphs.map((glyph, k) => {
      const { xOffset, yOffset, xAdvance } = positions[k]
      if (!Number.isFinite(xOffset + yOffset + xAdvance)) refuseDamaged(`${what} cannot be read`)
      return { loops: this.loopsOf(glyph), offset: [xOffset, yOffset], advance: xAdvance }
    })
  }
}

/** With a copy of the bytes, since the caller may fill the same array with another font. */
const opened = /* @__PURE__ */ new WeakMap<
  object,
  { copy: Uint8Array; checksums: boolean; typeface: Typeface }
>()

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false
  return a.length === b.length
}

export function typefaceOf(source: ArrayBuffer | ArrayBufferView, checksums: boolean): Typeface {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source)
  const known = opened.get(source)
  if (known?.checksums === checksums && areEqual(known.copy, bytes)) return known.typeface
  const typeface = new Typeface(bytes, checksums)
  opened.set(source, { copy: bytes.slice(), checksums, typeface })
  return typeface
}
