// Which ends of loose pieces meet. Piece p has the ends 2p (its start) and 2p + 1, so `end ^ 1` is the other one.
import { triple } from '../../numeric/doubles'
import { pointRounding } from '../../numeric/tolerances'
import { distance, dot, norm, zOf, type Vector } from '../../numeric/vectors'
import { BoxTree } from '../../spatial/boxTree'

/** For each point, the index of the first that is exactly the same. A hash table makes it linear in time. */
function firstAtSamePoint(points: readonly Vector[]): Int32Array {
  const xyz = new Float64Array(3 * points.length)
  const words = new Int32Array(xyz.buffer)
  const bits = Math.ceil(Math.log2(2 * points.length + 2))
  const table = new Int32Array(2 ** bits).fill(-1)
  const isSame = (a: number, b: number): boolean =>
    xyz[3 * a] === xyz[3 * b] && xyz[3 * a + 1] === xyz[3 * b + 1] && xyz[3 * a + 2] === xyz[3 * b + 2]
  return new Int32Array(points.length).map((_, index) => {
    // Adding 0 turns −0, whose bits differ, into 0.
    xyz[3 * index] = points[index][0] + 0
    xyz[3 * index + 1] = points[index][1] + 0
    xyz[3 * index + 2] = zOf(points[index]) + 0
    let hash = 0
    for (let k = 6 * index; k < 6 * index + 6; k++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[k], 0x9e3779b1)
    let slot = hash >>> (32 - bits)
    while (table[slot] >= 0 && !isSame(table[slot], index)) slot = (slot + 1) % table.length
    if (table[slot] < 0) table[slot] = index
    return table[slot]
  })
}

export interface LooseEnds {
  readonly points: readonly Vector[]
  /** The size of each piece. */
  readonly sizes: readonly number[]
  /** Whether the piece may be closed on itself. */
  readonly closesAlone: (piece: number) => boolean
  readonly tolerance: number
}

/** The ends at exactly one point. */
export interface Site {
  readonly point: Vector
  readonly ends: number[]
  junction: Junction
}

/** Sites that are all within tolerance of each other; the nearest two come first. */
export type Junction = Site[]

/** Ends up to this many times further apart than the pair next to them may be the same rounding noise. */
const NOISE_SPREAD = 16
/** Pieces at a junction are at least this many times larger than its gaps; otherwise the gap is a feature. */
const PIECE_TO_GAP = 4
/** Keeps the check of a junction's width constant in time. */
const MAX_JUNCTION_SITES = 16

/** The sites in the order of their first ends, and the site of each end. */
function gatherSites(points: readonly Vector[]): { sites: Site[]; siteOf: Site[] } {
  const sites: Site[] = []
  const siteOf: Site[] = []
  firstAtSamePoint(points).forEach((first, end) => {
    if (first < end) siteOf[first].ends.push(end)
    else {
      const point = points[end]
      const site: Site = { point: triple(point[0], point[1], zOf(point)), ends: [end], junction: [] }
      site.junction = [site]
      sites.push(site)
    }
    siteOf.push(first < end ? siteOf[first] : sites[sites.length - 1])
  })
  return { sites, siteOf }
}

const treeOf = (sites: readonly Site[]): BoxTree => new BoxTree(sites.map(({ point }) => [point, point]))

function merge(a: Junction, b: Junction): void {
  const [kept, added] = a.length >= b.length ? [a, b] : [b, a]
  for (const site of added) (site.junction = kept).push(site)
}

/**
 * Pairs sites, nearest first. Following nearest neighbours ends at two that are each other's nearest, which the
 * greedy order would pair too; so it takes a constant number of searches for each site.
 */
function pairNearest(sites: readonly Site[], tolerance: number, barred: (a: Site, b: Site) => boolean): void {
  const tree = treeOf(sites)
  for (let first = 0; first < sites.length; first++) {
    const chain = tree.has(first) ? [first] : []
    while (chain.length > 0) {
      const last = chain[chain.length - 1]
      const before = chain.at(-2)
      const site = sites[last]
      const next = tree.nearest(
        site.point,
        tolerance,
        (other) => other !== last && !barred(site, sites[other]),
      )
      const gapTo = (other: number): number => distance(site.point, sites[other].point)
      if (next >= 0 && (before === undefined || gapTo(next) < gapTo(before))) {
        chain.push(next)
        continue
      }
      if (before !== undefined) merge(sites[before].junction, site.junction)
      for (const done of chain.splice(-2)) tree.remove(done)
    }
  }
}

/** Adds unpaired ends to the junction next to them, and unites pairs that only noise keeps apart. */
function widenJunctions(
  odd: readonly Site[],
  sites: readonly Site[],
  siteOf: readonly Site[],
  loose: LooseEnds,
): void {
  const { sizes, tolerance } = loose
  const isLone = (site: Site): boolean => site.ends.length === 1 && site.junction.length === 1
  const smallestPiece = new Map<Site, number>()
  const seekers: [Site, number][] = []
  for (const site of odd) {
    const [a, b] = site.junction
    seekers.push([site, b ? Math.min(tolerance, NOISE_SPREAD * distance(a.point, b.point)) : tolerance])
    // A stray point-like piece is no feature: it may be taken into any junction.
    const isStray = isLone(site) && isLone(siteOf[site.ends[0] ^ 1]) && sizes[site.ends[0] >> 1] <= tolerance
    if (isStray) smallestPiece.set(site, Infinity)
  }
  if (seekers.length === 0) return
  const smallestAt = (site: Site): number => {
    const size =
      smallestPiece.get(site) ?? site.ends.reduce((least, end) => Math.min(least, sizes[end >> 1]), Infinity)
    smallestPiece.set(site, size)
    return size
  }
  const fits = (a: Site, b: Site): boolean =>
    distance(a.point, b.point) <= Math.min(tolerance, Math.min(smallestAt(a), smallestAt(b)) / PIECE_TO_GAP)
  const tree = treeOf(sites)
  for (const [site, radius] of seekers) {
    const found = tree.nearest(site.point, radius, (other) => sites[other].junction !== site.junction)
    if (found < 0) continue
    const [own, other] = [site.junction, sites[found].junction]
    if (own.length + other.length > MAX_JUNCTION_SITES) continue
    if (own.every((a) => other.every((b) => fits(a, b)))) merge(own, other)
  }
}

/** A unit vector along which no grid lines up. */
const ASKEW = [Math.sqrt(0.6), Math.sqrt(0.3), Math.sqrt(0.1)]

/** Leaves out most sites that have no other within tolerance, and orders the rest so that searches stay near each other. */
function crowded(sites: readonly Site[], tolerance: number): Site[] {
  const along = Float64Array.from(sites, ({ point }) => dot(point, ASKEW))
  const order = sites.map((_, k) => k).sort((a, b) => along[a] - along[b])
  const isNear = (k: number, other: number | undefined): boolean =>
    other !== undefined &&
    Math.abs(along[k] - along[other]) <= 2 * (tolerance + pointRounding(norm(sites[k].point)))
  return order
    .filter((k, rank) => isNear(k, order[rank - 1]) || isNear(k, order[rank + 1]))
    .map((k) => sites[k])
}

const isOdd = ({ ends }: Site): boolean => ends.length % 2 === 1

/** The site of each end, with its junction. Ends that meet exactly in pairs look no further. */
export function findJunctions(loose: LooseEnds): Site[] {
  const { sites, siteOf } = gatherSites(loose.points)
  if (loose.tolerance === 0 || !sites.some(isOdd)) return siteOf
  const isTipOf = ({ ends }: Site, other: Site): boolean =>
    ends.length === 1 && siteOf[ends[0] ^ 1] === other && !loose.closesAlone(ends[0] >> 1)
  const near = crowded(sites, loose.tolerance)
  const odd = near.filter(isOdd)
  pairNearest(odd, loose.tolerance, (a, b) => isTipOf(a, b) || isTipOf(b, a))
  widenJunctions(odd, near, siteOf, loose)
  return siteOf
}
