// The last stage of both methods merges contacts and coincidences into hits and overlaps: each once, in order, and
// each hit a crossing or a tangency.
import {
  NEAR_MISS_ANGLE,
  SHALLOW_ANGLE,
  TANGENCY_REACH,
  TANGENCY_SLIP,
  TANGENT_ANGLE,
} from '../../numeric/tolerances'
import { UnionFind } from '../../numeric/unionFind'
import { distance, norm } from '../../numeric/vectors'
import { byCurveParameter, distanceAt } from '../../prepared/curveIndex'
import { sampleGap } from './gap'
import {
  isShallow,
  pointOf,
  type Coincidence,
  type Contact,
  type Findings,
  type IntersectionSettings,
} from './pairing'
import { locateTangency, type RankedContact } from './tangency'

/** What merging needs to know of the other shape, whose parameters are `B`. */
export interface HitRules<B> {
  compare(a: B, b: B): number
  /** Whether the shapes stay within tolerance from one contact to the other. */
  areJoined(first: Contact<B>, second: Contact<B>): boolean
  /** Overlaps, from coincidences in order of their starts. */
  merge(coincidences: readonly Coincidence<B>[]): Coincidence<B>[]
  /** Whether a contact that is within the overlap along the segment is so on the other shape too. */
  covers(overlap: Coincidence<B>, contact: Contact<B>): boolean
  /** A contact that is no hit, with all that is joined to it. */
  isTrivial?(contact: Contact<B>): boolean
}

export interface Hit<B> {
  readonly contact: Contact<B>
  readonly isTangent: boolean
}

export interface Hits<B> {
  readonly points: Hit<B>[]
  readonly overlaps: Coincidence<B>[]
}

/** Contacts of one hit are neighbours along the segment, unless more branches than this pass through one point. */
const NEIGHBOURS = 16

function isParallel({ sine, distance, pairing }: Contact<unknown>): boolean {
  const { rounding } = pairing.settings
  const angleError = Math.min((16 * rounding) / pairing.size, SHALLOW_ANGLE / 10)
  return sine <= (distance > 1000 * rounding ? NEAR_MISS_ANGLE : TANGENT_ANGLE) + angleError
}

/** A tangency may happen to have two ends or edges within its short reach; but there the shapes, continued, part. */
function isOverlap([from, to]: Coincidence<unknown>, { tolerance }: IntersectionSettings): boolean {
  const [start, end] = [from.a, to.a]
  const isWhole = end.segment.order - start.segment.order + end.t - start.t >= 1
  const { segment } = start
  const middle = { segment, t: (start.t + (segment === end.segment ? end.t : 1)) / 2 }
  const length = distance(pointOf(start), pointOf(middle)) + distance(pointOf(middle), pointOf(end))
  if (length <= 2 * tolerance && end.segment.order - segment.order < 2) return false
  if (isWhole || length > TANGENCY_REACH * Math.min(from.pairing.size, to.pairing.size)) return true
  return [from, to].some(({ pairing, ...start }) => {
    const step = (2 * TANGENCY_REACH * pairing.size) / pairing.segment.root.size
    return [-step, step].some((ahead) => norm(sampleGap(pairing, start.s + ahead, start).gap) <= tolerance)
  })
}

/** Shapes that part at an angle are past the tolerance long before they can turn back. */
const areDistinct = (x: Contact<unknown>, y: Contact<unknown>, tolerance: number): boolean =>
  Math.min(x.sine, y.sine) * distanceAt(x.point, 0, y.point) > 1000 * tolerance

/** The usual case: transversal crossings, each found once. */
function areDistinctCrossings(contacts: readonly Contact<unknown>[], tolerance: number): boolean {
  if (contacts.length > NEIGHBOURS) return false
  for (let j = 0; j < contacts.length; j++) {
    if (isShallow(contacts[j])) return false
    for (let i = 0; i < j; i++) if (!areDistinct(contacts[i], contacts[j], tolerance)) return false
  }
  return true
}

/** Groups contacts, which come in order, between which the shapes stay within tolerance. */
function clustersOf<B>(
  contacts: readonly Contact<B>[],
  rules: HitRules<B>,
  tolerance: number,
): Contact<B>[][] {
  const sets = new UnionFind(contacts.length)
  const tryJoining = (i: number, j: number): void => {
    if (sets.find(i) === sets.find(j) || areDistinct(contacts[i], contacts[j], tolerance)) return
    if (rules.areJoined(contacts[i], contacts[j])) sets.join(i, j)
  }
  let pathStart = 0
  // Under a wide tolerance one branch can give so many contacts that those of another are no longer neighbours.
  let newestOfClusters: number[] = []
  contacts.forEach(({ a }, j) => {
    if (a.segment.path !== contacts[pathStart].a.segment.path) pathStart = j
    for (let i = j - 1; i >= Math.max(pathStart, j - NEIGHBOURS); i--) tryJoining(i, j)
    for (const i of newestOfClusters) if (i >= pathStart && i < j - NEIGHBOURS) tryJoining(i, j)
    newestOfClusters = [j, ...newestOfClusters.filter((i) => sets.find(i) !== sets.find(j))].slice(
      0,
      NEIGHBOURS,
    )
    // The last contacts of a closed path are neighbours of its first.
    if (j + NEIGHBOURS < contacts.length && contacts[j + NEIGHBOURS].a.segment.path === a.segment.path) return
    for (let i = pathStart; i < Math.min(pathStart + NEIGHBOURS, j - NEIGHBOURS); i++) tryJoining(i, j)
  })
  const clusters = new Map<number, Contact<B>[]>()
  contacts.forEach((contact, k) => {
    const cluster = clusters.get(sets.find(k))
    if (cluster) cluster.push(contact)
    else clusters.set(sets.find(k), [contact])
  })
  return [...clusters.values()]
}

/** Of those that rounding cannot tell from the nearest, the first with the most breakpoints. */
function nearestOf<B>(contacts: readonly Contact<B>[]): Contact<B> {
  const least = contacts.reduce((best, { distance }) => Math.min(best, distance), Infinity)
  const tied = contacts.filter(({ distance, pairing }) => distance <= least + pairing.settings.rounding)
  return tied.reduce((best, contact) => (contact.breakpoints > best.breakpoints ? contact : best))
}

/** A cluster stands at its tangency of the highest order, or else at its nearest contact. */
function hitOf<B>(cluster: readonly Contact<B>[]): Hit<B> {
  const shallow = cluster.filter(isShallow)
  let best: RankedContact<B> = { contact: nearestOf(cluster), order: 0 }
  for (const pairing of new Set(shallow.map((contact) => contact.pairing))) {
    const ranked = locateTangency(nearestOf(shallow.filter((contact) => contact.pairing === pairing)))
    // The gap also levels off where the segment only slows to a stop.
    if (ranked.order === 0 || ranked.contact.sine > SHALLOW_ANGLE) continue
    if (ranked.order > best.order || (ranked.order === best.order && ranked.contact.sine < best.contact.sine))
      best = ranked
  }
  const found = best.contact
  const reach = best.order > 0 ? TANGENCY_SLIP * found.pairing.size : found.pairing.settings.tolerance
  const parallel = cluster.filter(
    (contact) => isParallel(contact) && distance(contact.point, found.point) <= reach,
  )
  // An end or cusp is known exactly, so it stands for a tangency beside it.
  const exact = parallel.filter(({ breakpoints }) => breakpoints > 0)
  const contact = best.order > 0 && exact.length > 0 ? nearestOf(exact) : found
  return { contact, isTangent: best.order > 0 || parallel.length > 0 }
}

/** Coincidences merge into overlaps, and each cluster of the contacts outside those gives one point. */
export function hitsOf<B>(
  { contacts, coincidences }: Findings<B>,
  rules: HitRules<B>,
  settings: IntersectionSettings,
): Hits<B> {
  const inOrder = (x: Contact<B>, y: Contact<B>): number =>
    byCurveParameter(x.a, y.a) || rules.compare(x.b, y.b)
  if (coincidences.length === 0 && !rules.isTrivial && areDistinctCrossings(contacts, settings.tolerance)) {
    return { points: contacts.sort(inOrder).map((contact) => ({ contact, isTangent: false })), overlaps: [] }
  }
  const overlaps = rules
    .merge(coincidences.sort((x, y) => inOrder(x[0], y[0])))
    .filter((merged) => isOverlap(merged, settings))
  const ends = new Set(overlaps.flat())
  let open: Coincidence<B>[] = []
  let opened = 0
  const outside = contacts.sort(inOrder).filter((contact) => {
    while (opened < overlaps.length && byCurveParameter(overlaps[opened][0].a, contact.a) <= 0)
      open.push(overlaps[opened++])
    if (open.length > 0) open = open.filter(([, to]) => byCurveParameter(contact.a, to.a) <= 0)
    return !ends.has(contact) && !open.some((overlap) => rules.covers(overlap, contact))
  })
  const points = clustersOf([...outside, ...ends].sort(inOrder), rules, settings.tolerance)
    .filter((cluster) => !cluster.some((contact) => ends.has(contact) || rules.isTrivial?.(contact)))
    .map(hitOf)
    .sort((x, y) => inOrder(x.contact, y.contact))
  if (points.filter(({ isTangent }) => isTangent).length < 2) return { points, overlaps }
  // Where the gap between two clusters is all but exactly the tolerance, both may have led to one tangency.
  const repeats = clustersOf(
    points.map(({ contact }) => contact),
    rules,
    settings.tolerance,
  )
  const firsts = new Set(repeats.map(([first]) => first))
  return { points: points.filter(({ contact }) => firsts.has(contact)), overlaps }
}
