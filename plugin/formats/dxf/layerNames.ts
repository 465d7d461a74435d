import { describe } from '../../../core/numeric/checks'
import type { Warning } from '../warning'
import { nameKey } from './encoding'

/** What AutoCAD forbids, and whatever could break a line or cannot be encoded. */
const ILLEGAL = /[<>/\\":;?*|,=`\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu
const MAX_LENGTH = 255
/** Room for a suffix such as "_2". */
const MAX_STEM = MAX_LENGTH - 10
const RENAMES_SHOWN = 5

const legalized = (name: string, length: number): string =>
  name.slice(0, length).replace(ILLEGAL, '_').trim() || '_'

/** A legal name for each layer, distinct in any case. Names that are legal already have first pick. */
export function legalLayerNames(
  names: readonly string[],
  warn: (warning: Warning) => void,
): Map<string, string> {
  const legal = new Map<string, string>()
  const taken = new Set<string>()
  const claim = (name: string, candidate: string): boolean => {
    if (taken.has(nameKey(candidate))) return false
    taken.add(nameKey(candidate))
    legal.set(name, candidate)
    return true
  }
  const renamed = names.filter((name) => legalized(name, MAX_LENGTH) !== name || !claim(name, name))
  const suffixes = new Map<string, number>()
  for (const name of renamed) {
    const stem = legalized(name, MAX_STEM)
    let suffix = suffixes.get(nameKey(stem)) ?? 1
    while (!claim(name, suffix === 1 ? stem : `${stem}_${suffix}`)) suffix++
    suffixes.set(nameKey(stem), suffix)
  }
  if (renamed.length > 0) {
    const shown = renamed
      .slice(0, RENAMES_SHOWN)
      .map((name) => `${describe(name)} to ${describe(legal.get(name))}`)
    if (renamed.length > shown.length) shown.push(`and ${renamed.length - shown.length} more`)
    warn({ code: 'layers-renamed', message: `renamed layers to suit DXF: ${shown.join(', ')}` })
  }
  return legal
}
