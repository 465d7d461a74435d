import { RationalError } from '../../../core/numeric/errors'
import { showPoint } from '../../../core/numeric/vectors'
import { segmentsOf, startOf } from '../../../core/shapes/parts'
import { withShape, type Entity } from '../drawing'
import { atHeight, heightsOf, isLevel, levelEntities } from '../heights'
import type { Joined } from '../join'
import type { Warning } from '../warning'

const showHeights = (low: number, high: number): string =>
  [...new Set([low, high].map((z) => Number(z.toPrecision(9))))].join(' to ')

function refuseSloping({ layer, shape }: Entity): never {
  const which = `the curve from ${showPoint(startOf(segmentsOf(shape)[0]))} on layer ${JSON.stringify(layer)}`
  const cause = `z runs from ${showHeights(...heightsOf(shape))}`
  throw new RationalError(
    'not-applicable',
    `${which} is not level (${cause}), and G-code cuts only in the XY plane`,
  )
}

/** Lays level curves into the XY plane, and refuses others. The depth of a cut is left to the tool's commands. */
export function layFlat(
  entities: readonly Entity[],
  slack: number,
  warn: (warning: Warning) => void,
): Joined {
  const { entities: levelled, largestMove } = levelEntities(entities, slack)
  let [lowest, highest] = [Infinity, -Infinity]
  const flat = levelled.map((entity) => {
    if (!isLevel(entity.shape)) refuseSloping(entity)
    const [z] = heightsOf(entity.shape)
    lowest = Math.min(lowest, z)
    highest = Math.max(highest, z)
    return withShape(entity, atHeight(entity.shape, 0))
  })
  if (lowest < 0 || highest > 0) {
    const message = `the curves lie at z = ${showHeights(lowest, highest)}, but the program cuts them all at one height`
    warn({ code: 'heights-ignored', message })
  }
  return { entities: flat, largestMove }
}
