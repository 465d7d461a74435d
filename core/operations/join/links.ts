// Which end continues which at each junction: loops first, then what is left.
import { findJunctions, type Junction, type LooseEnds, type Site } from './junctions'

export const UNLINKED = -1

/** For each end, the end it is joined to. */
export type Links = Int32Array

function link(links: Links, a: number, b: number): void {
  if (a !== UNLINKED) links[a] = b
  if (b !== UNLINKED) links[b] = a
}

/**
 * Walks on until it meets its own trail, and cuts that loop off; from a dead end it backs up. Each piece is
 * walked once, and those that stay unlinked contain no loop.
 */
function linkLoops(links: Links, siteOf: readonly Site[], junctionOf: Int32Array, walked: Uint8Array): void {
  // Counts the ends of each site that are known to be walked, at the index of its first end.
  const spent = new Int32Array(links.length)
  const freeEndAt = ({ ends }: Site): number | undefined => {
    while (spent[ends[0]] < ends.length && walked[ends[spent[ends[0]]] >> 1]) spent[ends[0]]++
    return ends.at(spent[ends[0]])
  }
  const wayOn = (arrival: number): number | undefined => {
    const site = siteOf[arrival]
    const inOrder = arrival & 1 ? arrival + 1 : arrival - 1
    if (junctionOf[inOrder] === junctionOf[arrival] && !walked[inOrder >> 1]) return inOrder
    return (
      freeEndAt(site) ??
      site.junction.reduce<number | undefined>((found, other) => found ?? freeEndAt(other), undefined)
    )
  }
  // Where in the trail each junction was left, at the index of its first end.
  const leftAt = new Int32Array(links.length).fill(-1)
  for (let first = 0; first < links.length; first += 2) {
    const trail: number[] = []
    let entry = walked[first >> 1] ? undefined : first
    while (entry !== undefined || trail.length > 0) {
      if (entry === undefined) leftAt[junctionOf[trail.pop() as number]] = -1
      else {
        walked[entry >> 1] = 1
        leftAt[junctionOf[entry]] = trail.push(entry) - 1
        const met = leftAt[junctionOf[entry ^ 1]]
        const loop = met < 0 ? [] : trail.splice(met)
        loop.forEach((end, k) => {
          leftAt[junctionOf[end]] = -1
          link(links, end ^ 1, loop[(k + 1) % loop.length])
        })
      }
      entry = trail.length > 0 ? wayOn(trail[trail.length - 1] ^ 1) : undefined
    }
  }
}

/** Links the ends two by two, and returns the odd one out, if any. */
function linkInTurn(links: Links, ends: number[]): number[] {
  for (let k = 1; k < ends.length; k += 2) link(links, ends[k - 1], ends[k])
  return ends.length % 2 === 1 ? ends.slice(-1) : []
}

/** Links what loops left over, and threads in the point-like ones: pieces that begin and end in this junction. */
function finishJunction(links: Links, junction: Junction, pointLike: Uint8Array): void {
  const isFree = (end: number): boolean => links[end] === UNLINKED && !pointLike[end >> 1]
  const leftOver = junction.flatMap(({ ends }) => {
    ends.forEach((end, k) => {
      const runsOn = end & 1 && ends[k + 1] === end + 1
      if (runsOn && isFree(end) && isFree(end + 1)) link(links, end, end + 1)
    })
    return linkInTurn(links, ends.filter(isFree))
  })
  linkInTurn(links, leftOver)
  const ends = junction.flatMap((site) => site.ends)
  const solid = ends.filter((end) => !pointLike[end >> 1])
  let host = solid.find((end) => end & 1 && links[end] !== UNLINKED) ?? solid.at(0) ?? UNLINKED
  for (const start of ends) {
    if (start & 1 || !pointLike[start >> 1]) continue
    if (host !== UNLINKED) link(links, start + 1, links[host])
    link(links, host, start)
    host = start + 1
  }
}

/** `meetsExactly` holds for an end that is linked to one at the very same point, or to none. */
export function linkEnds(loose: LooseEnds): { links: Links; meetsExactly: (end: number) => boolean } {
  const siteOf = findJunctions(loose)
  const links = new Int32Array(siteOf.length).fill(UNLINKED)
  // A junction goes by its first end.
  const junctionOf = new Int32Array(siteOf.length).map((_, end) => siteOf[end].junction[0].ends[0])
  const pointLike = Uint8Array.from(loose.sizes, (_, piece) =>
    junctionOf[2 * piece] === junctionOf[2 * piece + 1] && !loose.closesAlone(piece) ? 1 : 0,
  )
  linkLoops(links, siteOf, junctionOf, pointLike.slice())
  const isUnsettled = new Uint8Array(links.length)
  for (let end = 0; end < links.length; end++) if (links[end] === UNLINKED) isUnsettled[junctionOf[end]] = 1
  for (let end = 0; end < links.length; end++)
    if (isUnsettled[end]) finishJunction(links, siteOf[end].junction, pointLike)
  return { links, meetsExactly: (end) => links[end] === UNLINKED || siteOf[end] === siteOf[links[end]] }
}
