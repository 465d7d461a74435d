// A bracket that takes its outline and its holes from the STEP file of a motor.
//   npx jscad-rational convert examples/mount/mount.js -o mount.step --layer bracket
const { readFileSync } = require('fs')
const { defineDesign, register } = require('jscad-rational')

const { booleans, colors, extrusions, measurements, primitives, rational, transforms } = register(
  require('@jscad/modeling'),
  { exact: true },
)

const parameters = [
  { name: 'wall', type: 'float', initial: 4, min: 2, max: 8, caption: 'Wall (mm)' },
  { name: 'play', type: 'float', initial: 0.2, min: 0.05, max: 1, caption: 'Play (mm)' },
]

function build({ wall, play }) {
  const motor = rational.readDrawing({ format: 'step' }, readFileSync(`${__dirname}/motor.step`))
  const housing = motor.entities.find(({ layer }) => layer === 'housing').shape

  // The flange is at z = 0. Just under it, a section has the motor's outline and its screw holes.
  const outline = rational.hull(rational.section({ origin: [0, 0, -1], flat: true }, housing))
  const grown = (delta) => rational.offset({ delta }, outline)
  const cup = booleans.subtract(
    transforms.translateZ(-8, extrusions.extrudeLinear({ height: 8 + wall }, grown(play + wall))),
    transforms.translateZ(-8, extrusions.extrudeLinear({ height: 8 }, grown(play))),
  )

  // Each cylinder of the housing is a screw hole or the pilot, and needs a hole with some play.
  const holes = housing.faces
    .filter(({ carrier }) => carrier.kind === 'cylinder')
    .map(({ carrier: { origin, radius } }) =>
      primitives.cylinder({ radius: radius + play, height: wall, center: [origin[0], origin[1], wall / 2] }),
    )

  const [width] = measurements.measureDimensions(cup)
  const y = (wall - width) / 2
  const foot = primitives.cuboid({ size: [width + 28, wall, 8 + wall], center: [0, y, (wall - 8) / 2] })
  const slots = [-1, 1].map((side) =>
    transforms.translate(
      [side * (width / 2 + 7), y, (wall - 8) / 2],
      transforms.rotateX(Math.PI / 2, primitives.cylinder({ radius: 2.2, height: wall })),
    ),
  )
  const bracket = booleans.subtract(booleans.union(cup, foot), holes, slots)
  return [{ layer: 'bracket', shape: colors.colorize([0.9, 0.55, 0.15], bracket) }, ...motor.entities]
}

module.exports = defineDesign({ parameters, build })
