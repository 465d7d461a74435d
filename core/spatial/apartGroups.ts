import { padBox, unionBox, type Box } from '../numeric/boxes'
import { BOOLEAN_CLEARANCE, defaultTolerance } from '../numeric/tolerances'
import { BoxTree } from './boxTree'

/** Sorts the operands of a boolean into few groups, in each of which all are clear of one another. */
export function apartGroups<T>(items: readonly T[], boxOf: (item: T) => Box): T[][] {
  if (items.length < 2) return items.map((item) => [item])
  const boxes = items.map(boxOf)
  const margin = BOOLEAN_CLEARANCE * defaultTolerance(boxes.reduce(unionBox))
  const tree = new BoxTree(boxes)
  const groups: T[][] = []
  const groupOf: number[] = []
  items.forEach((item, k) => {
    const taken = new Set(tree.overlapping(padBox(boxes[k], margin)).map((other) => groupOf[other]))
    let group = 0
    while (taken.has(group)) group++
    groupOf[k] = group
    ;(groups[group] ??= []).push(item)
  })
  return groups
}
