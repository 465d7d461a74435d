import { describe, refuse } from '../../../core/numeric/checks'
import { RationalError } from '../../../core/numeric/errors'

/** JSCAD's command hands every parameter to its exporter too, where these change or break the file. */
const BREAKS_EXPORTS = [
  'format',
  'binary',
  'decimals',
  'statusCallback',
  'colorIndex',
  'geom2To',
  'geom3To',
  'pathTo',
]

/** All that JSCAD's exporters read from its command line. */
export const EXPORTER_OPTIONS: readonly string[] = [
  ...BREAKS_EXPORTS,
  ...[
    'unit',
    'color',
    'defaultcolor',
    'metadata',
    'compress',
    'triangulate',
    'smooth',
    'shininess',
    'version',
  ],
]

export const isReserved = (name: string): boolean => BREAKS_EXPORTS.includes(name) || name in Object.prototype

/** A name that works in every host. JSCAD's command takes `--wall-width` for a file, and crashes. */
export function checkName(label: string, name: unknown): string {
  if (typeof name !== 'string' || !/^[a-z_]\w*$/i.test(name)) {
    return refuse(label, 'letters, digits and underscores, not starting with a digit', name)
  }
  if (!isReserved(name)) return name
  const owner = name in Object.prototype ? 'every JavaScript object' : "JSCAD's exporter"
  throw new RationalError(
    'invalid-argument',
    `${label} cannot be ${describe(name)}, which has a meaning for ${owner}: choose another name`,
  )
}
