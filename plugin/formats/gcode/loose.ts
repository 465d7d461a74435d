// The order of the layers is the user's. It may cut a part free while there is still work to do on it.
import { pointOn } from '../../../core/curves/edit'
import { tightBox } from '../../../core/curves/bounds'
import { padBox, type Box } from '../../../core/numeric/boxes'
import { describe } from '../../../core/numeric/checks'
import { GOLDEN_SECTIONS } from '../../../core/numeric/tolerances'
import { showPoint } from '../../../core/numeric/vectors'
import { windingNumber } from '../../../core/planar/winding'
import type { BezierPath } from '../../../core/shapes/types'
import { BoxTree } from '../../../core/spatial/boxTree'
import type { Warning } from '../warning'
import { firstPoint, holds } from './order'
import type { Stage } from './stages'

interface Cut {
  path: BezierPath
  box: Box
  /** The index of its stage. */
  stage: number
}

const encloses = (outer: Cut, inner: Cut, margin: number): boolean =>
  outer.path.closed &&
  holds(padBox(outer.box, margin), inner.box) &&
  GOLDEN_SECTIONS.slice(0, 3).some((t) =>
    windingNumber(outer.path, pointOn(inner.path.segments[0], t), margin),
  )

const effortOf = ({ feed, passes, toolOn }: Stage): string => JSON.stringify([feed, passes, toolOn])

/**
 * Warns once for each layer whose outlines go before something inside them. A program cannot know what cuts through.
 * An outline is taken for a mark, such as an engraved border, if it has no kerf and lies within a later outline that
 * is cut with other settings.
 */
export function warnOfLooseParts(
  stages: readonly Stage[],
  margin: number,
  warn: (warning: Warning) => void,
): void {
  if (stages.length < 2) return
  const cuts = stages.flatMap(({ paths }, stage) =>
    paths.map((path): Cut => ({ path, stage, box: tightBox(path.segments) })),
  )
  // With the stage as a third axis, a search finds only later cuts.
  const tree = new BoxTree(cuts.map(({ box, stage }) => box.map(([x, y]) => [x, y, stage]) as Box))
  const efforts = stages.map(effortOf)
  const warned = new Set<number>()
  for (const outline of cuts) {
    const { path, box, stage } = outline
    if (!path.closed || warned.has(stage)) continue
    const reach = padBox(box, margin)
    ;[reach[0][2], reach[1][2]] = [stage + 1, stages.length]
    const later = tree.overlapping(reach).map((index) => cuts[index])
    const inner = later.find((cut) => encloses(outline, cut, margin))
    if (!inner) continue
    const outer = later.filter((cut) => encloses(cut, outline, margin))
    if (stages[stage].kerf === 0 && outer.some((cut) => efforts[cut.stage] !== efforts[stage])) continue
    warned.add(stage)
    const [first, second] = [stage, inner.stage].map((index) => describe(stages[index].layer))
    const message = `layer ${first} cuts a part free before layer ${second} cuts inside it, at ${showPoint(firstPoint(inner.path))}, so the part may shift: put ${second} first`
    warn({ code: 'cut-order', message })
  }
}
