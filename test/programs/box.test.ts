import { expect, it } from 'vitest'
import { replay } from '../support/gcode'
import { boxProgram } from '../support/jobs'
import { linuxCnc } from './programs'

it("has LinuxCNC cut the recipe's box: the label first, and the parts from the corner", () => {
  const { text } = boxProgram()
  const { cuts, feeds } = linuxCnc(text, 1e-4)
  expect(feeds).toEqual(['3000 mm a minute', '300 mm a minute'])
  expect(cuts).toHaveLength(replay(text).cuts.flat().length)
  const along = (axis) => cuts.flat().map((point) => point[axis])
  const box = [Math.min, Math.max].flatMap((extreme) =>
    [0, 1].map((axis) => along(axis).reduce((a, b) => extreme(a, b))),
  )
  // Two plates of 110 by 80, two rows of walls of 46, gaps of 4, and half a kerf all round.
  expect(box).toEqual([0, 0, 224.15, 180.15].map((value) => expect.closeTo(value, 3)))
})
