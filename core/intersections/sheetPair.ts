// Contacts of a segment with the inside of a face.
import { DU, DV, netJetAt, newNetJet, vectorIn } from '../bernstein/net'
import { boxDiagonal } from '../numeric/boxes'
import { arithmeticNoise } from '../numeric/tolerances'
import { clamp, cross, dot, norm, scale, subtract, type Vector } from '../numeric/vectors'
import type { PreparedSegment } from '../queries/outline'
import type { PreparedFace, TensorPatch, SurfaceParameter } from '../queries/shell'
import { normalOnFace } from '../surfaces/normal'
import { minimizeGap, type PairParameters } from './approach'
import { patchProjector } from './ground'
import { contactsAt, SLOW, type Contact, type Pairing, type IntersectionSettings } from './pairing'
import { SubdivisionSearch } from './search'
import { hasCheapPencil, seedsOf } from './seeds'
import { patchCellTests } from './sheetTerrain'

const jet = newNetJet()

/** The unit normal; `null` on a face without area. */
function normalOnPatch(patch: TensorPatch, u: number, v: number): Vector | null {
  netJetAt(patch.net, u, v, jet)
  const normal = cross(vectorIn(jet, DU), vectorIn(jet, DV))
  const area = norm(normal)
  if (area > Math.sqrt(SLOW) * patch.root.size ** 2) return scale(normal, 1 / area)
  return normalOnFace(patch.face.shape, ...patch.toFace(u, v))
}

/** The parameter that a patch's parameters stand for, if any. */
export type Locator = (patch: TensorPatch, u: number, v: number) => SurfaceParameter | null

export const onFace: Locator = (patch, s, t) => {
  const [u, v] = patch.toFace(s, t)
  return { face: patch.face, u, v }
}

/** A segment against each patch of a face. */
export class FacePair {
  private readonly pairings: readonly Pairing<SurfaceParameter>[]

  constructor(
    readonly segment: PreparedSegment,
    readonly face: PreparedFace,
    readonly settings: IntersectionSettings,
    locate: Locator,
  ) {
    const size = boxDiagonal(face.box)
    const noise = arithmeticNoise(segment.root.size + size)
    // Finding that there is no normal is slow, and is then true of the whole face.
    let hasArea = true
    this.pairings = face.patches.map((patch) => ({
      segment,
      settings,
      noise,
      size: Math.min(segment.root.size, size),
      h: segment.h,
      shift: subtract(segment.origin, face.origin),
      project: patchProjector(patch.net, noise),
      parameterAt: (u, v) => locate(patch, u, v),
      sineAt(u, v, direction) {
        const normal = hasArea ? normalOnPatch(patch, u, v) : null
        hasArea = normal !== null
        return normal ? Math.abs(dot(normal, direction)) : 1
      },
    }))
  }

  /** The pairing that holds the face's (u, v), which may lie a little outside it, and the same guess in its terms. */
  toPairing({ s, u, v }: PairParameters): [Pairing<SurfaceParameter>, PairParameters] {
    const [patch, ownU, ownV] = this.face.toPatch(...this.face.clamp(u, v))
    return [this.pairings[patch.third ?? 0], { s: clamp(s, 0, 1), u: ownU, v: ownV }]
  }

  /** `isGrazing` says that the segment may lie in the face somewhere, or touch its edge from the side. */
  findContacts(): { contacts: Contact<SurfaceParameter>[]; isGrazing: boolean } {
    const { segment, face, settings } = this
    const contacts: Contact<SurfaceParameter>[] = []
    let isGrazing = settings.method === 'mrep'
    let isUndecided = false
    for (const [k, pairing] of settings.method === 'auto' ? this.pairings.entries() : []) {
      const found = new SubdivisionSearch(pairing, patchCellTests(pairing), face.patches[k].root)
      for (const candidate of found.candidates) contacts.push(...contactsAt(pairing, candidate))
      isGrazing ||= found.isGrazing
      isUndecided ||= found.isUndecided
    }
    if (
      settings.method === 'mrep' ||
      (isUndecided && hasCheapPencil(segment.curve, face.shape, settings.tolerance))
    ) {
      for (const seed of seedsOf(segment.curve, face.shape, settings.tolerance))
        contacts.push(...this.polish(seed))
    }
    return { contacts, isGrazing }
  }

  private polish(seed: PairParameters): Contact<SurfaceParameter>[] {
    const [pairing, guess] = this.toPairing(seed)
    const candidate = minimizeGap(pairing, guess)
    const found = contactsAt(pairing, candidate)
    if (this.pairings.length === 1 || (candidate.u < 1 && candidate.v < 1)) return found
    // It stopped at the border between two thirds of a triangle.
    const [turn, u, v] = candidate.u === 1 ? [1, candidate.v, 1] : [2, 1, candidate.u]
    const next = this.pairings[(this.pairings.indexOf(pairing) + turn) % 3]
    return [...found, ...contactsAt(next, minimizeGap(next, { s: candidate.s, u, v }))]
  }
}
