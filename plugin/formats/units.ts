import { refuse } from '../../core/numeric/checks'

const SURVEY_FOOT = 1_200_000 / 3937
const ASTRONOMICAL_UNIT = 149_597_870_700_000

/** Our name, millimetres per unit, and other spellings. The order is that of DXF's $INSUNITS, from 1. */
const UNITS: readonly (readonly [name: string, millimetres: number, ...aliases: string[]])[] = [
  ['in', 25.4, 'inches'],
  ['ft', 304.8, 'feet'],
  ['miles', 1_609_344, 'mi'],
  ['mm', 1, 'millimeters'],
  ['cm', 10, 'centimeters'],
  ['m', 1000, 'meters'],
  ['kilometers', 1e6, 'km'],
  ['microinches', 25.4e-6],
  ['mils', 0.0254, 'thou'],
  ['yards', 914.4, 'yd'],
  ['angstroms', 1e-7],
  ['nanometers', 1e-6, 'nm'],
  ['microns', 1e-3, 'micrometers', 'um', 'µm'],
  ['decimeters', 100, 'dm'],
  ['decameters', 1e4, 'dekameters'],
  ['hectometers', 1e5],
  ['gigameters', 1e12],
  ['astronomical units', ASTRONOMICAL_UNIT, 'au'],
  ['light years', 9.4607304725808e18],
  ['parsecs', (ASTRONOMICAL_UNIT * 648_000) / Math.PI],
  ['US survey feet', SURVEY_FOOT],
  ['US survey inches', SURVEY_FOOT / 12],
  ['US survey yards', SURVEY_FOOT * 3],
  ['US survey miles', SURVEY_FOOT * 5280],
]

/** Folds case, spacing, British spelling and the plural. */
const spellingOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace('metre', 'meter')
    .replace('feet', 'foot')
    .replace('inches', 'inch')
    .replace(/(.{3})s$/, '$1')

const INDEX_BY_SPELLING = new Map(
  UNITS.flatMap(([name, , ...aliases], index) =>
    [name, ...aliases].map((spelling) => [spellingOf(spelling), index] as const),
  ),
)

function indexOf(name: string, unit: unknown): number {
  const index = typeof unit === 'string' ? INDEX_BY_SPELLING.get(spellingOf(unit)) : undefined
  return index ?? refuse(name, 'mm, cm, m, in, ft or the English name of another DXF unit', unit)
}

/** Our name for a unit, however it is spelled: "Millimetre" gives "mm". */
export const checkUnit = (name: string, unit: unknown): string => UNITS[indexOf(name, unit)][0]

/** `null` for 0 (unitless) and for codes that DXF does not define. */
export const unitFromDxfCode = (code: number): string | null => UNITS[code - 1]?.[0] ?? null

/** 0 (unitless) for `null`. */
export const dxfCodeOfUnit = (unit: string | null): number => (unit === null ? 0 : indexOf('units', unit) + 1)

/** A drawing without units counts as millimetres. */
export const millimetresPer = (unit: string | null): number =>
  unit === null ? 1 : UNITS[indexOf('units', unit)][1]
