// A program is a list of stages: one for each layer that the job names, or else one for all of them.
import { pathsOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import type { Vector } from '../../../core/numeric/vectors'
import { groupBy, type Entity, type Output } from '../drawing'
import type { CutOptions } from '../job/types'
import { linesOf, powerIn, withPower } from './commands'
import { DEFAULT_MACHINE } from './machine'
import { cuttingOrder, lastPoint } from './order'

/** Paths that are cut alike. */
export interface Stage {
  /** `null` where the job names no layers. */
  layer: string | null
  /** In the order and the direction of cutting. */
  paths: BezierPath[]
  feed: number | undefined
  passes: number
  kerf: number
  toolOn: string[]
  toolOff: string[]
}

function settingsOf(own: CutOptions, common: CutOptions): Omit<Stage, 'layer' | 'paths'> {
  const toolOn = linesOf(own.toolOn ?? common.toolOn ?? DEFAULT_MACHINE.toolOn)
  // A power in the layer's own command is the layer's own too.
  const power = own.power ?? (own.toolOn !== undefined && powerIn(toolOn) ? undefined : common.power)
  return {
    feed: own.feed ?? common.feed,
    passes: own.passes ?? common.passes ?? 1,
    kerf: own.kerf ?? common.kerf ?? 0,
    toolOn: power === undefined ? toolOn : withPower(toolOn, power),
    toolOff: linesOf(own.toolOff ?? common.toolOff ?? DEFAULT_MACHINE.toolOff),
  }
}

export function stagesOf({ entities, job = {}, tolerance }: Output): Stage[] {
  let position: Vector = [0, 0]
  const stageOf = (layer: string | null, own: CutOptions, members: readonly Entity[]): Stage => {
    // A hole that touches its outline may stick out by the errors of both fits.
    const paths = cuttingOrder(
      members.flatMap(({ shape }) => pathsOf(shape)),
      2 * tolerance,
      position,
    )
    position = lastPoint(paths[paths.length - 1])
    return { layer, paths, ...settingsOf(own, job) }
  }
  if (!job.layers) return [stageOf(null, {}, entities)]
  const byLayer = groupBy(entities, ({ layer }) => layer)
  return job.layers.flatMap((own) => {
    const members = byLayer.get(own.name)
    return members ? [stageOf(own.name, own, members)] : []
  })
}
