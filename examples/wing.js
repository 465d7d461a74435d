// A tapered wing, lofted between two NACA four-digit aerofoils. In STEP its skin is one face.
//   npx jscad-rational convert examples/wing.js -o wing.step --param span=300
//   npx jscad-rational convert examples/wing.js -o wing.stl
const { defineDesign, register } = require('jscad-rational')

const { primitives, transforms } = register(require('@jscad/modeling'))
const { bezierRegion, curveFrom, loft } = primitives

const parameters = [
  { name: 'span', type: 'float', initial: 160, min: 40, max: 1000, caption: 'Span (mm)' },
  { name: 'root', type: 'float', initial: 90, min: 20, max: 300, caption: 'Root chord (mm)' },
  { name: 'tip', type: 'float', initial: 45, min: 20, max: 300, caption: 'Tip chord (mm)' },
  { name: 'setback', type: 'float', initial: 35, min: 0, max: 300, caption: 'Setback of the tip (mm)' },
  { name: 'washout', type: 'float', initial: 3, min: 0, max: 10, caption: 'Washout (degrees)' },
]

/** From the trailing edge over the top, round the nose, and back. In t = √x the nose is smooth. */
function aerofoil(chord, { camber, crest, thickness }) {
  const point = (t) => {
    const x = t * t
    const half =
      5 * thickness * (0.2969 * Math.abs(t) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4)
    const bend = camber / (x < crest ? crest : 1 - crest) ** 2
    const slope = Math.atan(2 * bend * (crest - x))
    const out = Math.sign(t) * half
    return [
      chord * (x - out * Math.sin(slope)),
      chord * (camber - bend * (crest - x) ** 2 + out * Math.cos(slope)),
    ]
  }
  return bezierRegion({ paths: [curveFrom({ point, from: 1, to: -1 })] })
}

function build({ span, root, tip, setback, washout }) {
  const naca4415 = aerofoil(root, { camber: 0.04, crest: 0.4, thickness: 0.15 })
  const naca2409 = aerofoil(tip, { camber: 0.02, crest: 0.4, thickness: 0.09 })
  const outer = transforms.translate(
    [setback, 0, -span],
    transforms.rotateZ((washout * Math.PI) / 180, naca2409),
  )

  // The two outlines have different segments. The loft matches them, trailing edge to trailing edge.
  const wing = loft({}, [naca4415, outer])
  return transforms.center({}, transforms.rotateX(Math.PI / 2, wing))
}

module.exports = defineDesign({ parameters, build, tolerance: 0.02 })
