// An angle bracket with a clamp for a shaft. It is written for JSCAD alone, and knows nothing of the plugin.
const { booleans, extrusions, hulls, primitives, transforms } = require('@jscad/modeling')

const { subtract, union } = booleans
const { circle, cylinder, cylinderElliptic, rectangle, roundedRectangle } = primitives
const { rotateX, rotateY, translate } = transforms

const getParameterDefinitions = () => [
  { name: 'shaft', type: 'float', initial: 12, min: 6, max: 16, caption: 'Shaft diameter' },
  { name: 'height', type: 'float', initial: 32, min: 24, max: 60, caption: 'Height of the shaft' },
]

/** An M5 hole with a countersink, through a plate that is 6 thick. */
const screwHole = () =>
  union(
    cylinder({ radius: 2.75, height: 6, center: [0, 0, 3] }),
    cylinderElliptic({
      startRadius: [2.75, 2.75],
      endRadius: [5.25, 5.25],
      height: 2.5,
      center: [0, 0, 4.75],
    }),
  )

const main = ({ shaft, height }) => {
  const foot = extrusions.extrudeLinear({ height: 6 }, roundedRectangle({ size: [64, 44], roundRadius: 6 }))
  const cheek = hulls.hull(
    rectangle({ size: [44, 6], center: [0, 3] }),
    circle({ radius: 12, center: [0, height] }),
  )
  const wall = translate([0, 22, 0], rotateX(Math.PI / 2, extrusions.extrudeLinear({ height: 8 }, cheek)))
  const alongShaft = (radius) =>
    translate([0, 10, height], rotateX(Math.PI / 2, cylinder({ radius, height: 24 })))
  const setScrew = translate([8, 5, height], rotateY(Math.PI / 2, cylinder({ radius: 2.5, height: 16 })))
  const screws = [-22, 22].map((x) => translate([x, -10, 0], screwHole()))
  return subtract(union(foot, wall, alongShaft(12)), alongShaft(shaft / 2), setScrew, screws)
}

module.exports = { main, getParameterDefinitions }
