// Which ends of loose pieces meet. Piece p has the ends 2p (its start) and 2p + 1, so `end ^ 1` is the other one.
import { BoxTree } from '../curves/boxTree'
import { triple } from '../numeric/doubles'
import { distance, type Vector } from '../numeric/vectors'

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

/** The sites from left to right, an order that keeps successive searches near each other, and the site of each end. */
function gatherSites(points: readonly Vector[]): { sites: Site[]; siteOf: Site[] } {
  // Sorting reads each point many times, which is far quicker from one block of memory.
  const xyz = new Float64Array(3 * points.length)
  points.forEach((point, end) => xyz.set(point, 3 * end))
  const compare = (a: number, b: number): number =>
    xyz[3 * a] - xyz[3 * b] || xyz[3 * a + 1] - xyz[3 * b + 1] || xyz[3 * a + 2] - xyz[3 * b + 2]
  const sites: Site[] = []
  const siteOf = new Array<Site>(points.length).fill(undefined as never)
  let site: Site | undefined
  for (const end of points.map((_, end) => end).sort(compare)) {
    if (site && compare(site.ends[0], end) === 0) site.ends.push(end)
    else {
      site = { point: triple(xyz[3 * end], xyz[3 * end + 1], xyz[3 * end + 2]), ends: [end], junction: [] }
      site.junction = [site]
      sites.push(site)
    }
    siteOf[end] = site
  }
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
function widenJunctions(sites: readonly Site[], siteOf: readonly Site[], loose: LooseEnds): void {
  const { sizes, tolerance } = loose
  const isLone = (site: Site): boolean => site.ends.length === 1 && site.junction.length === 1
  const smallestPiece = new Map<Site, number>()
  const seekers: [Site, number][] = []
  for (const site of sites) {
    const [a, b] = site.junction
    if (b) seekers.push([site, Math.min(tolerance, NOISE_SPREAD * distance(a.point, b.point))])
    else if (site.ends.length % 2 === 1) seekers.push([site, tolerance])
    // A stray speck is no feature: it may be taken into any junction.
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

/** The site of each end, with its junction. Ends that meet exactly in pairs look no further. */
export function findJunctions(loose: LooseEnds): Site[] {
  const { sites, siteOf } = gatherSites(loose.points)
  if (loose.tolerance === 0) return siteOf
  const isTipOf = ({ ends }: Site, other: Site): boolean =>
    ends.length === 1 && siteOf[ends[0] ^ 1] === other && !loose.closesAlone(ends[0] >> 1)
  const odd = sites.filter((site) => site.ends.length % 2 === 1)
  pairNearest(odd, loose.tolerance, (a, b) => isTipOf(a, b) || isTipOf(b, a))
  widenJunctions(sites, siteOf, loose)
  return siteOf
}
