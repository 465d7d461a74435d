// Contacts of a segment with the inside of a face.
import { DU, DV, netJetAt, newNetJet, vectorIn } from '../bernstein/net'
import { boxDiagonal } from '../numeric/boxes'
import { arithmeticNoise } from '../numeric/tolerances'
import { clamp, cross, dot, norm, scale, subtract, type Vector } from '../numeric/vectors'
import type { Segment } from '../queries/outline'
import type { Panel, Sheet, Spot } from '../queries/shell'
import { normalOnFace } from '../surfaces/normal'
import { approach, type Guess } from './approach'
import { sheetGround } from './ground'
import { contactsAt, SLOW, type Contact, type Pairing, type Settings } from './pairing'
import { Search } from './search'
import { hasCheapPencil, seedsOf } from './seeds'
import { sheetTerrain } from './sheetTerrain'

const jet = newNetJet()

/** The unit normal; `null` on a face without area. */
function normalOnSheet(sheet: Sheet, u: number, v: number): Vector | null {
  netJetAt(sheet.net, u, v, jet)
  const normal = cross(vectorIn(jet, DU), vectorIn(jet, DV))
  const area = norm(normal)
  if (area > Math.sqrt(SLOW) * sheet.root.size ** 2) return scale(normal, 1 / area)
  return normalOnFace(sheet.panel.face, ...sheet.toFace(u, v))
}

/** The spot that a sheet's parameters stand for, if any. */
export type Locator = (sheet: Sheet, u: number, v: number) => Spot | null

export const onFace: Locator = (sheet, s, t) => {
  const [u, v] = sheet.toFace(s, t)
  return { panel: sheet.panel, u, v }
}

/** A runner against each sheet of a face. */
export class FacePair {
  private readonly pairings: readonly Pairing<Spot>[]

  constructor(
    readonly runner: Segment,
    readonly panel: Panel,
    readonly settings: Settings,
    locate: Locator,
  ) {
    const size = boxDiagonal(panel.box)
    const noise = arithmeticNoise(runner.root.size + size)
    // Finding that there is no normal is slow, and is then true of the whole face.
    let hasArea = true
    this.pairings = panel.sheets.map((sheet) => ({
      runner,
      settings,
      noise,
      size: Math.min(runner.root.size, size),
      h: runner.h,
      shift: subtract(runner.origin, panel.origin),
      ground: sheetGround(sheet.net, noise),
      placeAt: (u, v) => locate(sheet, u, v),
      sineAt(u, v, direction) {
        const normal = hasArea ? normalOnSheet(sheet, u, v) : null
        hasArea = normal !== null
        return normal ? Math.abs(dot(normal, direction)) : 1
      },
    }))
  }

  /** The pairing that holds the face's (u, v), which may lie a little outside it, and the same guess in its terms. */
  toPairing({ s, u, v }: Guess): [Pairing<Spot>, Guess] {
    const [sheet, ownU, ownV] = this.panel.toSheet(...this.panel.clamp(u, v))
    return [this.pairings[sheet.third ?? 0], { s: clamp(s, 0, 1), u: ownU, v: ownV }]
  }

  /** `isGrazing` says that the runner may lie in the face somewhere, or touch its edge from the side. */
  findContacts(): { contacts: Contact<Spot>[]; isGrazing: boolean } {
    const { runner, panel, settings } = this
    const contacts: Contact<Spot>[] = []
    let isGrazing = settings.method === 'mrep'
    let isUndecided = false
    for (const [k, pairing] of settings.method === 'auto' ? this.pairings.entries() : []) {
      const found = new Search(pairing, sheetTerrain(pairing), panel.sheets[k].root)
      for (const touch of found.touches) contacts.push(...contactsAt(pairing, touch))
      isGrazing ||= found.isGrazing
      isUndecided ||= found.isUndecided
    }
    if (
      settings.method === 'mrep' ||
      (isUndecided && hasCheapPencil(runner.curve, panel.face, settings.tolerance))
    ) {
      for (const seed of seedsOf(runner.curve, panel.face, settings.tolerance))
        contacts.push(...this.polish(seed))
    }
    return { contacts, isGrazing }
  }

  private polish(seed: Guess): Contact<Spot>[] {
    const [pairing, guess] = this.toPairing(seed)
    const touch = approach(pairing, guess)
    const found = contactsAt(pairing, touch)
    if (this.pairings.length === 1 || (touch.u < 1 && touch.v < 1)) return found
    // It stopped at the border between two thirds of a triangle.
    const [turn, u, v] = touch.u === 1 ? [1, touch.v, 1] : [2, 1, touch.u]
    const next = this.pairings[(this.pairings.indexOf(pairing) + turn) % 3]
    return [...found, ...contactsAt(next, approach(next, { s: touch.s, u, v }))]
  }
}
