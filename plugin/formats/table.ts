import type { Box } from '../../core/numeric/boxes'
import { describe } from '../../core/numeric/checks'
import { RationalError } from '../../core/numeric/errors'
import type { CurveKind, Drawing, Entity, Output } from './drawing'
import { readDxf } from './dxf/read'
import type { Space } from './dxf/spaces'
import { writeDxf } from './dxf/write'
import { writeDxfR12 } from './dxf/writeR12'
import { gridError } from './gcode/grid'
import { checkMachine, MACHINE_OPTIONS, type MachineNames, type MachineOptions } from './gcode/machine'
import { layFlat } from './gcode/plane'
import { writeGcode } from './gcode/write'
import { levelEntities, projectEntities } from './heights'
import type { Joined } from './join'
import { readJson } from './json/read'
import { writeJson } from './json/write'
import { writeStl } from './mesh/stl'
import { writeThreeMf } from './mesh/threeMf'
import type { MeshFormat } from './mesh/types'
import { readStep } from './step/read/read'
import { readSvg } from './svg/read'
import { writeSvg } from './svg/write'
import type { Warning } from './warning'

/** A file format, by its extension. */
export type FormatName = 'dxf' | 'svg' | 'json' | 'gcode'

/** A version of DXF to write. R12 has only lines, arcs and circles. */
export type DxfVersion = '2007' | 'r12'

export interface Format {
  name: FormatName
  /** Other extensions that mean the same. */
  aliases?: readonly string[]
  /** Absent where the format is only written. It refuses a drawing that needs more than `memory` bytes. */
  read?: (input: string | Uint8Array, memory?: number, space?: Space) => Drawing
  write: (output: Output) => string
  /** What it can hold, the default first. */
  curves: readonly CurveKind[]
  /** For the memory forecast: about the most text that a control point of a segment takes. */
  charactersPerPoint: number
  /** Whether coordinates are never rounded. */
  keepsEveryDigit?: boolean
  holdsSurfaces?: boolean
  /** Whether it keeps the fills, strokes and page of an SVG file. */
  keepsPaint?: boolean
  /** Whether its splines may have any degree. */
  holdsAnyDegree?: boolean
  /** Whether arcs may lie in any plane, not only parallel to XY. */
  holdsSpaceArcs?: boolean
  /** Whether it takes a feed and the commands of a tool. */
  drivesMachine?: boolean
  /** Brings curves to where the format can hold them, before they are fitted. Only a move of `slack` goes unreported. */
  place?: (entities: Entity[], slack: number, warn: (warning: Warning) => void) => Joined
  /** The same, where only arcs need it. */
  placeArcs?: Format['place']
  /** How far the format moves a curve in the box, if it chooses its own decimals. */
  ownRounding?: (units: string | null, tolerance: number, box: Box) => number
}

export const CURVE_KINDS: readonly CurveKind[] = ['cubic', 'quadratic', 'arcs', 'lines', 'exact']

export const FORMATS: readonly Format[] = [
  {
    name: 'dxf',
    read: readDxf,
    write: writeDxf,
    curves: CURVE_KINDS,
    charactersPerPoint: 28,
    holdsAnyDegree: true,
    placeArcs: levelEntities,
  },
  {
    name: 'svg',
    read: readSvg,
    write: writeSvg,
    curves: ['cubic', 'quadratic', 'arcs', 'lines'],
    charactersPerPoint: 24,
    keepsPaint: true,
    placeArcs: (entities, _, warn) => ({ entities: projectEntities(entities, warn), largestMove: 0 }),
  },
  {
    name: 'json',
    read: readJson,
    write: writeJson,
    curves: CURVE_KINDS,
    charactersPerPoint: 68,
    keepsEveryDigit: true,
    holdsSurfaces: true,
    holdsAnyDegree: true,
    holdsSpaceArcs: true,
  },
  {
    name: 'gcode',
    aliases: ['nc', 'ngc', 'tap'],
    write: writeGcode,
    curves: ['arcs', 'lines'],
    charactersPerPoint: 34,
    drivesMachine: true,
    place: layFlat,
    ownRounding: gridError,
  },
]

/** The default first. */
export const DXF_VERSIONS: readonly DxfVersion[] = ['2007', 'r12']

export const DXF_R12: Format = {
  name: 'dxf',
  write: writeDxfR12,
  curves: ['arcs', 'lines'],
  charactersPerPoint: 90,
  placeArcs: levelEntities,
}

/** It takes solids as a mesh format does, and the kinds of curve as the others do. step/write.ts writes it. */
export interface StepFormat extends Pick<
  Format,
  'aliases' | 'read' | 'curves' | 'holdsAnyDegree' | 'drivesMachine'
> {
  name: 'step'
}

export type OutputFormat = Format | MeshFormat | StepFormat

const STEP: StepFormat = {
  name: 'step',
  aliases: ['stp'],
  read: readStep,
  curves: ['exact', 'cubic', 'quadratic', 'lines'],
  holdsAnyDegree: true,
}

const MESH_FORMATS: readonly MeshFormat[] = [
  { name: 'stl', holdsMeshes: true, write: writeStl, isSinglePrecision: true },
  { name: '3mf', holdsMeshes: true, write: writeThreeMf, namesUnits: true },
]

export const OUTPUT_FORMATS = /* @__PURE__ */ [FORMATS, MESH_FORMATS, STEP].flat()

export type InputFormat = Format | StepFormat

export const INPUT_FORMATS: readonly InputFormat[] = /* @__PURE__ */ [FORMATS, STEP]
  .flat()
  .filter(({ read }) => read)

export const isMeshFormat = (format: OutputFormat): format is MeshFormat => 'holdsMeshes' in format

export const extensionsOf = ({
  name,
  aliases = [],
}: Pick<Format, 'aliases'> & { name: string }): string[] => [name, ...aliases]

/** The format with that name or extension, in any case. */
export const findFormat = <F extends OutputFormat>(name: string, formats: readonly F[]): F | undefined =>
  formats.find((format) => extensionsOf(format).includes(name.toLowerCase().replace(/^\./, '')))

function checkAmong<F extends OutputFormat>(value: unknown, formats: readonly F[]): F {
  const format = typeof value === 'string' ? findFormat(value, formats) : undefined
  if (format) return format
  const names = formats.map(({ name }) => name).join(', ')
  throw new RationalError('unsupported-format', `format must be one of ${names}, but is ${describe(value)}`)
}

/** A format of curves. */
export const checkFormat = (value: unknown): Format => checkAmong(value, FORMATS)

export function checkInputFormat(value: unknown): InputFormat & Required<Pick<Format, 'read'>> {
  const written = typeof value === 'string' ? findFormat(value, OUTPUT_FORMATS) : undefined
  if (written && !('read' in written))
    throw new RationalError('unsupported-format', `format ${written.name} can be written, but not read`)
  return checkAmong(value, INPUT_FORMATS) as InputFormat & Required<Pick<Format, 'read'>>
}

export const checkOutputFormat = (value: unknown): OutputFormat => checkAmong(value, OUTPUT_FORMATS)

/** The feed and the tool's commands, which other formats refuse. */
export function checkMachineOptions(
  nameOf: MachineNames,
  values: Partial<Record<keyof MachineOptions, unknown>>,
  format: OutputFormat,
): MachineOptions {
  if (!isMeshFormat(format) && format.drivesMachine) return checkMachine(values, nameOf)
  const given = (Object.keys(MACHINE_OPTIONS) as (keyof MachineOptions)[]).find(
    (key) => values[key] !== undefined,
  )
  if (!given) return {}
  const message = `${nameOf(given)} is only for G-code, but the format is ${format.name.toUpperCase()}`
  throw new RationalError('invalid-argument', message)
}
