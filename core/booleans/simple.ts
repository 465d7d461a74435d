import { pointOn } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { showPoint } from '../numeric/vectors'
import { flatRegionOf } from '../regions/plane'
import { makeRegion } from '../shapes/make'
import { asPath } from '../shapes/parts'
import type { BezierRegion, CurveShape } from '../shapes/types'
import { crossingsOf } from './crossings'

const simple = new WeakSet<BezierRegion>()

/** Lets a region whose paths are known only to touch pass `enforceSimple` without a search. */
export function knownSimple(region: BezierRegion): BezierRegion {
  simple.add(region)
  return region
}

/** Refuses a region whose paths cross. `prefix` goes before `paths` in the message. */
export function enforceSimple(prefix: string, region: BezierRegion): void {
  if (simple.has(region)) return
  const [first, ...more] = crossingsOf(flatRegionOf(region).paths)
  if (!first) return void simple.add(region)
  const { kind, a, b } = first
  const other = a.path === b.path ? 'itself' : `${prefix}paths[${b.path}]`
  const point = showPoint(pointOn(region.paths[a.path!].segments[a.index], a.t))
  const fault = kind === 'crossing' ? `crosses ${other} at ${point}` : `runs along ${other} from ${point}`
  const count = more.length > 0 ? ` (and in ${more.length} more ${more.length > 1 ? 'places' : 'place'})` : ''
  const hint = a.path === b.path ? '' : '; make a region of each, and use union or subtract'
  throw new RationalError('invalid-shape', `${prefix}paths[${a.path}] ${fault}${count}${hint}`)
}

/**
 * Refuses a closed, planar path that crosses itself, where it is to be filled. A region is taken at its word:
 * `bezierRegion` has checked it, and the fit of one whose paths touch may cross by the fit's tolerance.
 */
export function enforceFillable(name: string, shape: CurveShape): void {
  if (shape.type === 'bezierRegion') return
  const path = asPath(shape)
  const crossing = crossingsOf(flatRegionOf(makeRegion([path])).paths).find(({ kind }) => kind === 'crossing')
  if (!crossing) return
  const point = showPoint(pointOn(path.segments[crossing.a.index], crossing.a.t))
  throw new RationalError('invalid-shape', `${name} crosses itself at ${point}, so it has no one inside`)
}
