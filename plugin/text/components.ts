// A TrueType glyph may consist of others. fontkit moves each such component by its two arguments as they stand, also
// where the flags say that they number two points to be matched, or that they are to be scaled. It keeps no flags, so
// they are read again here, and such a glyph is refused rather than drawn wrongly.
import { RationalError } from '../../core/numeric/errors'
import { viewOf } from './tables'

/** The flags of a component, from the OpenType specification of 'glyf'. */
const FLAG = {
  words: 0x1,
  offset: 0x2,
  scale: 0x8,
  more: 0x20,
  twoScales: 0x40,
  matrix: 0x80,
  scaledOffset: 0x800,
}

/** The bytes of a glyph before its components, and the place in 'head' that says whether 'loca' has long entries. */
const [GLYPH_HEADER, LOCA_FORMAT] = [10, 50]

function refusePlacement(how: string): never {
  const cause = `a component is placed by ${how}, which is not read`
  throw new RationalError('unsupported-format', `${cause}; decompose the glyph in a font editor`)
}

/** Refuses a glyph that holds, at any depth, a component that is not placed by a plain offset. */
export function enforcePlainComponents(tables: ReadonlyMap<string, Uint8Array>, glyph: number): void {
  if (!tables.has('glyf')) return
  const [glyf, loca, head] = ['glyf', 'loca', 'head'].map((tag) => viewOf(tables.get(tag)!))
  const offsetOf = (id: number): number =>
    head.getInt16(LOCA_FORMAT) === 0 ? 2 * loca.getUint16(2 * id) : loca.getUint32(4 * id)
  const reached = new Set([glyph])
  for (const id of reached) {
    const start = offsetOf(id)
    if (start === offsetOf(id + 1) || glyf.getInt16(start) >= 0) continue
    for (let at = start + GLYPH_HEADER, flags = FLAG.more; flags & FLAG.more;) {
      flags = glyf.getUint16(at)
      reached.add(glyf.getUint16(at + 2))
      const isMoved = (flags & FLAG.words ? glyf.getUint32(at + 4) : glyf.getUint16(at + 4)) !== 0
      const factors = flags & FLAG.scale ? 1 : flags & FLAG.twoScales ? 2 : flags & FLAG.matrix ? 4 : 0
      if (!(flags & FLAG.offset)) refusePlacement('matching points')
      if (flags & FLAG.scaledOffset && factors > 0 && isMoved) refusePlacement('a scaled offset')
      at += (flags & FLAG.words ? 8 : 6) + 2 * factors
    }
  }
}
