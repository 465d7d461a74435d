// Which side of each outline is material. Nesting says: a part, a hole in it, a part in that hole. Where an SVG's
// fill lies on just one side of an outline, that side is material.
import { nestingOf } from '../../../core/planar/nesting'
import { FILL_RULES } from '../../../core/regions/fillPaths'
import { makeRegion } from '../../../core/shapes/make'
import type { BezierPath } from '../../../core/shapes/types'
import { firstPoint } from '../gcode/order'
import type { Findings } from './findings'
import { fillOf, type Outline } from './outlines'

export interface SidedOutline extends Outline {
  /** Whether it has the material inside. */
  isPart: boolean
  /** The outline of the innermost loop around it. */
  parent?: SidedOutline
  /** How many loops lie around it. */
  depth: number
}

/** What lies just inside a loop. */
interface Face {
  isMaterial: boolean
  /** By element, the winding numbers that are not 0, and whether each paints. */
  windings: ReadonlyMap<number, { winding: number; paints: boolean }>
}

const OUTSIDE: Face = { isMaterial: false, windings: /* @__PURE__ */ new Map() }

const isPainted = ({ windings }: Face): boolean => [...windings.values()].some(({ paints }) => paints)

function windingsWithin({ windings }: Face, outline: Outline | undefined, sense: number): Face['windings'] {
  const entity = outline?.sources.find(({ entity }) => fillOf(entity))?.entity
  // A fill that is not one is white, and hides those under it.
  if (!entity) return outline?.sources[0].entity.paint?.fill ? OUTSIDE.windings : windings
  const { element, fill } = entity.paint!
  const winding = (windings.get(element)?.winding ?? 0) + sense
  const within = new Map(windings).set(element, { winding, paints: FILL_RULES[fill!.rule](winding) })
  if (winding === 0) within.delete(element)
  return within
}

/** `tabbed` are outlines with a gap, closed by a line. They do not move, but what lies in them is a hole. */
export function withSides(
  outlines: readonly Outline[],
  tabbed: readonly BezierPath[],
  findings: Findings,
): SidedOutline[] {
  const sided = outlines.map((outline): SidedOutline => ({ ...outline, isPart: true, depth: 0 }))
  const owners = sided.flatMap((outline) => outline.loops.map(() => outline))
  const loops = [...sided.flatMap((outline) => outline.loops), ...tabbed]
  const nests = nestingOf(makeRegion(loops))
  const faces: Face[] = []
  for (const k of [...loops.keys()].sort((a, b) => nests[a].depth - nests[b].depth)) {
    const { parent, depth, signedArea } = nests[k]
    const [outline, around] = [owners.at(k), parent === null ? OUTSIDE : faces[parent]]
    const face = {
      isMaterial: !around.isMaterial,
      windings: windingsWithin(around, outline, Math.sign(signedArea)),
    }
    const [inside, outside] = [isPainted(face), isPainted(around)]
    if (inside && outside) findings.add('kerf-filled-around', firstPoint(loops[k]))
    else if (inside !== outside) {
      if (inside && !face.isMaterial) findings.add('kerf-fills', firstPoint(loops[k]))
      face.isMaterial = inside
    }
    faces[k] = face
    if (outline?.loops[0] === loops[k])
      Object.assign(outline, {
        isPart: face.isMaterial,
        depth,
        parent: parent === null ? undefined : owners[parent],
      })
  }
  return sided
}
