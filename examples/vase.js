// A vase, revolved from a rational profile. It is one watertight solid, ready to print.
//   npx jscad examples/vase.js -o vase.stl --height 150 --weight 3
const { defineDesign, register } = require('jscad-rational')

const { primitives, rational, transforms } = register(require('@jscad/modeling'))
const { bezierArc, bezierCurve, bezierPath, revolveSurface } = primitives

const parameters = [
  { name: 'height', type: 'float', initial: 120, min: 40, max: 300, caption: 'Height (mm)' },
  { name: 'foot', type: 'float', initial: 22, min: 10, max: 100, caption: 'Foot radius (mm)' },
  { name: 'belly', type: 'float', initial: 65, min: 10, max: 150, caption: 'Belly handle (mm)' },
  { name: 'neck', type: 'float', initial: 8, min: 6, max: 100, caption: 'Neck handle (mm)' },
  { name: 'lip', type: 'float', initial: 24, min: 10, max: 100, caption: 'Lip radius (mm)' },
  { name: 'weight', type: 'float', initial: 1.5, min: 0.2, max: 5, step: 0.1, caption: 'Handle weight' },
  { name: 'wall', type: 'float', initial: 2.4, min: 0.8, max: 5, step: 0.2, caption: 'Wall (mm)' },
]

const segment = (...controlPoints) => bezierCurve({ controlPoints })

function build({ height, foot, belly, neck, lip, weight, wall }) {
  // In the profile, x is the radius and y the height. The handles pull harder as their weight grows.
  const top = height - wall / 2
  const outside = bezierCurve({
    controlPoints: [[foot, 0], [belly, 0.35 * top], [neck, 0.75 * top], [lip, top]], // prettier-ignore
    weights: [1, weight, weight, 1],
  })
  const rim = bezierArc({ center: [lip - wall / 2, top], radius: wall / 2, endAngle: Math.PI })

  // Moved sideways, the same curve gives every printed layer the same width. It ends at the floor.
  const moved = transforms.translateX(-wall, outside)
  const [corner] = rational.intersections({}, moved, segment([0, wall], [foot + belly + neck, wall])).points
  const inside = rational.reverse(rational.trim({ from: corner.a }, moved))

  const segments = [segment([0, 0], [foot, 0]), outside, rim, inside, segment(corner.point, [0, wall])]
  return revolveSurface({}, bezierPath({ segments }))
}

module.exports = defineDesign({ parameters, build, tolerance: 0.05 })
