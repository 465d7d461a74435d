import type { Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { enforceReadableRegions } from './regions'
import { enforceReadableSolids } from './solids'
import { JSON_FORMAT, versionFor } from './version'

/** One entity a line, so that files compare well. Numbers keep every digit. */
export function writeJson({ units, entities, surfaces = [] }: Output): string {
  const all = [...entities, ...surfaces]
  // A file that would not open is not written.
  enforceReadableRegions('entities', all)
  enforceReadableSolids('entities', all)
  const lines = joinTexts(
    all,
    ({ layer, color, shape }) => `    ${JSON.stringify({ layer, color, shape })}`,
    ',\n',
  )
  return `{
  "format": "${JSON_FORMAT}",
  "version": ${versionFor(all)},
  "units": ${JSON.stringify(units)},
  "entities": [
${lines}
  ]
}
`
}
