import { joinPieces } from '../../core/operations/join/joinPaths'
import { makePath } from '../../core/shapes/make'
import { asPath } from '../../core/shapes/parts'
import type { BezierPath, Color } from '../../core/shapes/types'
import { colorOf, groupBy, type Entity } from './drawing'
import { Tally } from './tally'
import type { Warning } from './warning'

export interface Joined {
  entities: Entity[]
  /** The farthest that any point has moved. */
  largestMove: number
}

const colorKey = (color: Color | null | undefined): string => color?.join() ?? ''

const painted = (path: BezierPath, color: Color | undefined): BezierPath =>
  path.color === color ? path : makePath(path.segments, path.closed, color)

/** Joins the open paths among entities of one layer. Each result takes the colour of one of its pieces. */
function joinOpen(entities: readonly Entity[], gap: number): Joined {
  const finished: Entity[] = []
  const pieces: BezierPath[] = []
  const models = new Map<string, Entity>()
  for (const entity of entities) {
    const { shape } = entity
    const color = colorOf(entity)
    if (shape.type === 'bezierRegion' || asPath(shape).closed) {
      finished.push({ ...entity, color })
    } else {
      pieces.push(painted(asPath(shape), color ?? undefined))
      models.set(colorKey(color), entity)
    }
  }
  const { paths, largestMove } = joinPieces(pieces, gap)
  for (const path of paths) {
    const { layer, shape } = models.get(colorKey(path.color)) as Entity
    finished.push({ layer, color: path.color ?? null, shape: painted(path, shape.color) })
  }
  return { entities: finished, largestMove }
}

export const together = (parts: readonly Joined[]): Joined => ({
  entities: parts.flatMap(({ entities }) => entities),
  largestMove: parts.reduce((largest, { largestMove }) => Math.max(largest, largestMove), 0),
})

/**
 * Makes one path of the pieces that meet end to end, within `gap`, on one layer. Pieces of one colour are joined
 * first, so that a mark which touches a cut outline stays apart from it. What is then still open joins across
 * colours, with a warning. Regions stay as they are; empty ones are left out.
 */
export function joinEntities(
  entities: readonly Entity[],
  gap: number,
  warn: (warning: Warning) => void,
): Joined {
  const mixedJoints = new Tally()
  const drawn = entities.filter(({ shape }) => shape.type !== 'bezierRegion' || shape.paths.length > 0)
  const layers = [...groupBy(drawn, ({ layer }) => layer)].map(([layer, members]): Joined => {
    const colors = [...groupBy(members, (entity) => colorKey(colorOf(entity))).values()]
    const alike = together(colors.map((group) => joinOpen(group, gap)))
    if (colors.length === 1) return alike
    const mixed = joinOpen(alike.entities, gap)
    mixedJoints.add(`on layer ${JSON.stringify(layer)}`, alike.entities.length - mixed.entities.length)
    return { entities: mixed.entities, largestMove: alike.largestMove + mixed.largestMove }
  })
  const lead = 'pieces were joined to a path of another colour, and took that colour'
  for (const warning of mixedJoints.toWarnings('colors-merged', lead)) warn(warning)
  return together(layers)
}
