// A stepper motor of the NEMA 17 size, as a stand-in for a vendor's model. motor.step is made from it:
//   npx jscad-rational convert examples/mount/motor.js -o examples/mount/motor.step
const { booleans, colors, primitives, transforms } = require('@jscad/modeling')

const { intersect, subtract, union } = booleans
const { cuboid, cylinder } = primitives

const main = () => {
  const block = (side) => cuboid({ size: [side, side, 34], center: [0, 0, -17] })
  const housing = intersect(block(42.3), transforms.rotateZ(Math.PI / 4, block(54)))
  const pilot = cylinder({ radius: 11, height: 2, center: [0, 0, 1] })
  const holes = [-15.5, 15.5].flatMap((x) =>
    [-15.5, 15.5].map((y) => cylinder({ radius: 1.5, height: 9, center: [x, y, 0] })),
  )
  const shaft = subtract(
    cylinder({ radius: 2.5, height: 22, center: [0, 0, 13] }),
    cuboid({ size: [2, 6, 16], center: [3, 0, 16] }),
  )
  return [
    { layer: 'housing', shape: colors.colorize([0.35, 0.37, 0.4], subtract(union(housing, pilot), holes)) },
    { layer: 'shaft', shape: colors.colorize([0.8, 0.8, 0.82], shaft) },
  ]
}

module.exports = { main }
