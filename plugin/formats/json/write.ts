import type { Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { JSON_FORMAT, JSON_VERSION } from './version'

/** One entity a line, so that files compare well. Numbers keep every digit. */
export function writeJson({ units, entities, surfaces = [] }: Output): string {
  const lines = joinTexts(
    [...entities, ...surfaces],
    ({ layer, color, shape }) => `    ${JSON.stringify({ layer, color, shape })}`,
    ',\n',
  )
  return `{
  "format": "${JSON_FORMAT}",
  "version": ${JSON_VERSION},
  "units": ${JSON.stringify(units)},
  "entities": [
${lines}
  ]
}
`
}
