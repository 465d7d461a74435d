// Reads a drawing with splines and holes, and extrudes it.
//   npx jscad examples/rocker-plate.js -o rocker-plate.stl --thickness 6
const { readFileSync } = require('fs')
const { defineDesign, register } = require('jscad-rational')

const { primitives, rational } = register(require('@jscad/modeling'))
const { extrudeSurface } = primitives

const parameters = [
  { name: 'thickness', type: 'float', initial: 4, min: 0.5, max: 50, caption: 'Thickness (mm)' },
  { name: 'tolerance', type: 'float', initial: 0.01, min: 0.001, max: 1, step: 0.01, caption: 'Error (mm)' },
]

// The web app has no __dirname. Its paths start with the name of the folder that it loaded.
const folder = typeof __dirname === 'string' ? __dirname : '/rocker-plate'

function build({ thickness }) {
  const drawing = rational.readDrawing({ format: 'dxf' }, readFileSync(`${folder}/rocker-plate.dxf`))

  // The outline is drawn as loose arcs and splines. Once they are joined, nesting tells the holes from it.
  const { region: plate } = rational.toRegions({ layers: ['CUT'] }, drawing)

  return extrudeSurface({ height: thickness }, plate)
}

module.exports = defineDesign({ parameters, build, tolerance: (values) => values.tolerance })
