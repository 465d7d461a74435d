// What an SVG file shows besides its curves: its paint and its page. SVG output keeps them, and the others say that
// they do not.
import { joinPieces } from '../../core/operations/join/joinPaths'
import { makePath } from '../../core/shapes/make'
import { pathsOf } from '../../core/shapes/parts'
import type { Color } from '../../core/shapes/types'
import { counted } from '../wording'
import { groupBy, withShape, type Artwork, type Entity } from './drawing'
import { joinEntities, together, type Joined } from './join'
import { Tally } from './tally'
import type { Warning } from './warning'

type Warn = (warning: Warning) => void

/** The same for entities that may share a path without a change in their looks. */
export const styleKey = ({ layer, color, paint }: Entity): string =>
  JSON.stringify([layer, color, paint?.stroke, paint?.effects])

/** Cuts the entities where they change between filled and not. Within a run of the latter, no fill hides a stroke. */
export function runsOf(entities: readonly Entity[]): Entity[][] {
  const runs: Entity[][] = []
  entities.forEach((entity, k) => {
    if (k === 0 || !entity.paint?.fill !== !entities[k - 1].paint?.fill) runs.push([])
    runs[runs.length - 1].push(entity)
  })
  return runs
}

/** Joins entities of one style. Each result takes the place of one of its pieces. */
function joinStrokes(entities: readonly Entity[], gap: number): Joined {
  // A joined path has the very colour of one of its pieces, so a colour for each piece tells which.
  const owners = new Map<Color | undefined, Entity>()
  const pieces = entities.flatMap((entity) =>
    pathsOf(entity.shape).map(({ segments, closed }) => {
      const piece = makePath(segments, closed, [0, 0, 0, 1])
      owners.set(piece.color, entity)
      return piece
    }),
  )
  const { paths, largestMove } = joinPieces(pieces, gap)
  const joined = paths.map(({ segments, closed, color }) => {
    const owner = owners.get(color)!
    return withShape(owner, makePath(segments, closed, owner.shape.color))
  })
  return { entities: joined, largestMove }
}

const closeFilled = (entity: Entity, gap: number): Joined =>
  entity.shape.type === 'bezierPath' && !entity.shape.closed
    ? joinStrokes([entity], gap)
    : { entities: [entity], largestMove: 0 }

/**
 * `joinEntities` for a format that keeps paint. The elements stay in their order, and those with a fill are joined
 * to no other.
 * What has no paint comes last.
 */
export function joinPainted(entities: readonly Entity[], gap: number, warn: Warn): Joined {
  const painted = entities.filter(({ paint, shape }) => paint && pathsOf(shape).length > 0)
  if (painted.length === 0) return joinEntities(entities, gap, warn)
  const joined = together(
    runsOf(painted).flatMap((run) =>
      run[0].paint!.fill
        ? run.map((entity) => closeFilled(entity, gap))
        : [...groupBy(run, styleKey).values()].map((alike) => joinStrokes(alike, gap)),
    ),
  )
  const ranks = new Map(painted.map(({ paint }, rank) => [paint!.element, rank]))
  joined.entities.sort((a, b) => ranks.get(a.paint!.element)! - ranks.get(b.paint!.element)!)
  const plain = entities.filter(({ paint }) => !paint)
  return together([joined, joinEntities(plain, gap, warn)])
}

/** Counts each element once for each of its effects that `matters`. */
export function countEffects(entities: readonly Entity[], matters: (effect: string) => boolean): Tally {
  const tally = new Tally()
  const elements = new Map(entities.map(({ paint }) => [paint?.element, paint?.effects ?? []]))
  for (const effects of elements.values()) for (const effect of effects.filter(matters)) tally.add(effect)
  return tally
}

/** `entities` are those that are to be written, before they are joined. */
export function warnOfArtwork(
  entities: readonly Entity[],
  artwork: Artwork | undefined,
  { keepsPaint }: { keepsPaint?: boolean },
  warn: Warn,
): void {
  const hasPaint = entities.some(({ paint }) => paint)
  if (keepsPaint && hasPaint) {
    const lost = countEffects(entities, () => true)
    for (const name of artwork?.unread ?? []) lost.add(name)
    return lost.toWarnings('paint-dropped', 'not kept').forEach((warning) => warn(warning))
  }
  const filled = new Set(entities.flatMap(({ paint }) => (paint?.fill ? [paint.element] : [])))
  const fills = hasPaint ? filled.size : (artwork?.fills ?? 0)
  if (fills === 0) return
  const message = `fills are not kept: only the outlines of ${counted(fills, 'filled shape')} were written`
  warn({ code: 'fills-dropped', message })
}
