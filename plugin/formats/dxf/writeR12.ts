// DXF R12, which the oldest and simplest programs read: only LINE, ARC and CIRCLE.
import type { Box } from '../../../core/numeric/boxes'
import { controlBox, pathsOf } from '../../../core/shapes/parts'
import { counted } from '../../wording'
import { colorOf, type Entity, type Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { dxfCodeOfUnit } from '../units'
import { formatForJoints, writeLooseArcs } from './arcEntities'
import { FOREGROUND, isIndexed, nearestColorIndex, toTrueColor } from './colors'
import { legalLayerNames, R12_NAMES } from './layerNames'
import { layerColors } from './layers'
import { extents, groupsToText, section, type Group } from './skeleton'

const table = (type: string, entries: readonly Group[][]): Group[] => [
  [0, 'TABLE'],
  [2, type],
  [70, Math.min(entries.length, 32767)],
  ...entries.flatMap((groups): Group[] => [[0, type], ...groups]),
  [0, 'ENDTAB'],
]

/** `$INSUNITS` is of later versions. Readers pass over a variable that they do not know, and many do know it. */
// prettier-ignore
const header = (units: string | null, box: Box): Group[] => [
  [9, '$ACADVER'], [1, 'AC1009'],
  ...extents(box),
  [9, '$INSUNITS'], [70, dxfCodeOfUnit(units)],
]

// prettier-ignore
const tables = (layers: readonly { name: string; index: number }[]): Group[] => [
  ...table('LTYPE', [[[2, 'CONTINUOUS'], [70, 0], [3, 'Solid line'], [72, 65], [73, 0], [40, 0]]]),
  ...table('LAYER', layers.map(({ name, index }) => [[2, name], [70, 0], [62, index], [6, 'CONTINUOUS']])),
]

function warnOfLosses({ units, entities, warn }: Output): void {
  if (units !== null && units !== 'mm') {
    const message = `R12 has no units of its own: if a program asks, the numbers are in ${units}`
    warn({ code: 'units-unstated', message })
  }
  const colors = entities.map(colorOf).filter((color) => color !== null)
  const changed = colors.filter((color) => color[3] < 1 || !isIndexed(toTrueColor(color))).length
  if (changed > 0) {
    const message = `R12 has only 255 opaque colours: ${counted(changed, 'shape')} took the nearest`
    warn({ code: 'colors-changed', message })
  }
}

export function writeDxfR12(output: Output): string {
  const { units, entities, arcSlack = 0, warn, onSegments } = output
  const shapes = entities.map(({ shape }) => shape)
  const formatCoordinate = arcSlack > 0 ? formatForJoints(shapes, arcSlack) : output.formatCoordinate
  const colors = layerColors(entities)
  const names = legalLayerNames([...colors.keys()], warn, R12_NAMES)
  warnOfLosses(output)

  let count = 0
  const write = (entity: Entity): string => {
    const color = colorOf(entity)
    const index: Group[] = color ? [[62, nearestColorIndex(toTrueColor(color))]] : []
    const style = groupsToText([[8, names.get(entity.layer) ?? '0'], ...index])
    return joinTexts(pathsOf(entity.shape), (path) => {
      const texts = writeLooseArcs(path, { handles: null, style, formatCoordinate }, arcSlack)
      count += texts.length
      return texts.join('')
    })
  }
  const body = joinTexts(entities, write)
  onSegments?.(count)
  const layers = [...colors].map(([layer, rgb]) => ({
    name: names.get(layer) ?? '0',
    index: rgb === null ? FOREGROUND : nearestColorIndex(rgb),
  }))
  return [
    section('HEADER', groupsToText(header(units, controlBox(shapes)))),
    section('TABLES', groupsToText(tables(layers))),
    section('ENTITIES', body),
    '  0\nEOF\n',
  ].join('')
}
