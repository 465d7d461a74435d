import { Tally } from '../tally'
import type { Warning } from '../warning'

/** What the reader can have to say about entities, by warning code. */
const LEADS = {
  'skipped-entities': 'skipped, not read as curves',
  'hidden-layers': 'skipped on frozen or switched-off layers',
  'invisible-entities': 'skipped as invisible',
  'paper-space': 'skipped in paper space',
  'model-space': 'skipped in model space',
  'other-layouts': 'skipped in further layouts of paper space',
  'paper-space-read': 'read from paper space, because model space is empty',
  'zero-length': 'skipped for zero length',
  'missing-blocks': 'skipped, because the file does not define the block',
  'external-references': 'skipped, because the block is in another file',
  'width-ignored': 'read as the centre line, without its width',
  'thickness-ignored': 'read as the base curve, without its thickness',
  'heights-ignored': 'read as flat, as it is flagged, although its vertices differ in z',
  'count-mismatch': 'read from its data, which disagrees with its stated count',
  'knots-assumed': 'read with evenly spaced knots, because it has none',
  'fit-assumed': 'fitted as a cubic by chord length, although it asks for another fit',
  'helix-fitted': 'fitted with cubics, to a millionth of its radius, because it has no spline',
  'negative-radius': 'read without the sign of its negative radius',
  'not-closed': 'left open, because its ends do not meet although it is flagged closed',
  'boundary-closed': 'a boundary was closed by lines, because its edges do not meet',
  'stacked-copies': 'read without the copies that its array puts on top of each other',
  'zero-scale': 'read with a scale of 1 in place of 0',
}

/** More than DXF has types; it keeps a message short whatever names the file holds. */
const MAX_KINDS = 100

export type NoteCode = keyof typeof LEADS

/** Says something about the entity being read. */
export type Note = (code: NoteCode) => void

/** Counts what was skipped or assumed, by reason and by kind of entity. */
export class Notes {
  private readonly tallies = new Map<NoteCode, Tally>()
  private readonly kinds = new Set<string>()

  add(code: NoteCode, kind: string): void {
    let tally = this.tallies.get(code)
    if (!tally) this.tallies.set(code, (tally = new Tally()))
    if (this.kinds.size < MAX_KINDS) this.kinds.add(kind)
    tally.add(this.kinds.has(kind) ? kind : 'other')
  }

  toWarnings(): Warning[] {
    return [...this.tallies].flatMap(([code, tally]) => tally.toWarnings(code, LEADS[code]))
  }
}
