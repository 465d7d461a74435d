// A cooling coil: a hollow pipe along a spiral that narrows as it rises.
//   npx jscad-rational convert examples/pipe.js -o pipe.step --param turns=3
//   npx jscad-rational convert examples/pipe.js -o pipe.stl
const { defineDesign, register } = require('jscad-rational')

const { booleans, primitives } = register(require('@jscad/modeling'))
const { bezierCircle, curveFrom, sweep } = primitives

const parameters = [
  { name: 'turns', type: 'float', initial: 2.5, min: 0.5, max: 10, step: 0.25, caption: 'Turns' },
  { name: 'pitch', type: 'float', initial: 26, min: 5, max: 100, caption: 'Rise of a turn (mm)' },
  { name: 'diameter', type: 'float', initial: 14, min: 5, max: 30, caption: 'Outer diameter (mm)' },
  { name: 'wall', type: 'float', initial: 1.5, min: 0.5, max: 2, step: 0.1, caption: 'Wall (mm)' },
]

function build({ turns, pitch, diameter, wall }) {
  const point = (t) => {
    const [radius, angle] = [45 - 20 * t, 2 * Math.PI * turns * t]
    return [radius * Math.cos(angle), radius * Math.sin(angle), pitch * turns * t]
  }
  const ring = booleans.subtract(
    bezierCircle({ radius: diameter / 2 }),
    bezierCircle({ radius: diameter / 2 - wall }),
  )

  // If the turns run into each other, the sweep says where.
  return sweep({ path: curveFrom({ point }) }, ring)
}

module.exports = defineDesign({ parameters, build, tolerance: 0.1 })
