import { describe } from '../../../core/numeric/checks'
import type { Warning } from '../warning'
import { nameKey } from './encoding'

interface NameRules {
  version: string
  illegal: RegExp
  maxLength: number
}

/** What AutoCAD forbids, and whatever could break a line or cannot be encoded. */
const MODERN_NAMES: NameRules = {
  version: 'DXF',
  illegal: /[<>/\\":;?*|,=`\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu,
  maxLength: 255,
}

export const R12_NAMES: NameRules = { version: 'DXF R12', illegal: /[^\w$-]/gu, maxLength: 31 }

/** Room for a suffix such as "_2". */
const SUFFIX_LENGTH = 10
const RENAMES_SHOWN = 5

/** A legal name for each layer, distinct in any case. Names that are legal already have first pick. */
export function legalLayerNames(
  names: readonly string[],
  warn: (warning: Warning) => void,
  { version, illegal, maxLength } = MODERN_NAMES,
): Map<string, string> {
  const legalized = (name: string, length: number): string =>
    name.slice(0, length).replace(illegal, '_').trim() || '_'
  const legal = new Map<string, string>()
  const taken = new Set<string>()
  const claim = (name: string, candidate: string): boolean => {
    if (taken.has(nameKey(candidate))) return false
    taken.add(nameKey(candidate))
    legal.set(name, candidate)
    return true
  }
  const renamed = names.filter((name) => legalized(name, maxLength) !== name || !claim(name, name))
  const suffixes = new Map<string, number>()
  for (const name of renamed) {
    const stem = legalized(name, maxLength - SUFFIX_LENGTH)
    let suffix = suffixes.get(nameKey(stem)) ?? 1
    while (!claim(name, suffix === 1 ? stem : `${stem}_${suffix}`)) suffix++
    suffixes.set(nameKey(stem), suffix)
  }
  if (renamed.length > 0) {
    const shown = renamed
      .slice(0, RENAMES_SHOWN)
      .map((name) => `${describe(name)} to ${describe(legal.get(name))}`)
    if (renamed.length > shown.length) shown.push(`and ${renamed.length - shown.length} more`)
    warn({ code: 'layers-renamed', message: `renamed layers to suit ${version}: ${shown.join(', ')}` })
  }
  return legal
}
