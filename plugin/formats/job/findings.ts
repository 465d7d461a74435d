// What a kerf did, or could not do, and where. A thousand places of one kind make one warning.
import { showPoint, type Vector } from '../../../core/numeric/vectors'
import { listed } from '../../wording'
import type { Warning } from '../warning'

/** By code, the gravest first. Each is given its list of places. */
const MESSAGES = {
  'kerf-vanished': (at) => `holes no wider than the kerf vanish, and are not cut, at ${at}`,
  'kerf-closed': (at) => `slots or notches no wider than the kerf close, and are not cut, at ${at}`,
  'kerf-overlap': (at) => `parts lie closer than the kerf, so the cut of one bites into the other, at ${at}`,
  'kerf-open': (at) => `open paths get no kerf, and are cut on their lines, at ${at}`,
  'kerf-sloping': (at) => `curves that are not level get no kerf, at ${at}`,
  'kerf-side': (at) =>
    `outlines were taken for parts, at ${at}, but lie within one that gets no kerf: if they are holes, give its layer a kerf too`,
  'kerf-island': (at) =>
    `outlines were taken for parts, at ${at}, since they lie in a hole of another layer: if that is only a mark, give its layer no kerf`,
  'kerf-fills': (at) => `filled shapes were taken for parts, although they lie as holes would, at ${at}`,
  'kerf-filled-around': (at) =>
    `outlines with a fill on both sides were taken for parts or holes by their nesting, at ${at}`,
  'kerf-merged': (at) => `filled shapes that overlap are cut as one, in the colour of the first, at ${at}`,
  'kerf-loops': (at) =>
    `outlines cross themselves near ${at}: the cut follows what they enclose, without small loops`,
} satisfies Record<string, (at: string) => string>

type Code = keyof typeof MESSAGES

export class Findings {
  private readonly places = new Map<Code, Set<string>>()

  add(code: Code, place: Vector): void {
    this.places.set(code, (this.places.get(code) ?? new Set<string>()).add(showPoint(place)))
  }

  has(code: Code): boolean {
    return this.places.has(code)
  }

  toWarnings(): Warning[] {
    return (Object.keys(MESSAGES) as Code[]).flatMap((code) => {
      const places = this.places.get(code)
      return places ? [{ code, message: MESSAGES[code](listed([...places], String)) }] : []
    })
  }
}
