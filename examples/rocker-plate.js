// Reads a drawing with splines and holes, and extrudes it. Build it with:
//   npx jscad examples/rocker-plate.js -o rocker-plate.stl --thickness 6
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { extrudeLinear } = require('@jscad/modeling').extrusions
const { bezierRegion, joinPaths, readDrawing, toGeom2 } = require('jscad-rational')

const getParameterDefinitions = () => [
  { name: 'thickness', type: 'float', initial: 4, caption: 'Thickness (mm)' },
  { name: 'tolerance', type: 'float', initial: 0.01, caption: 'Largest error (mm)' },
]

function main({ thickness, tolerance }) {
  const { entities } = readDrawing({ format: 'dxf' }, readFileSync(join(__dirname, 'rocker-plate.dxf')))
  const cuts = entities.filter(({ layer }) => layer === 'CUT').map(({ shape }) => shape)

  // The outline is drawn as loose arcs and splines. Once they are joined, nesting tells the holes from it.
  const plate = bezierRegion({ paths: joinPaths({ tolerance: 1e-6 }, cuts) })

  return extrudeLinear({ height: thickness }, toGeom2({ tolerance }, plate))
}

module.exports = { main, getParameterDefinitions }
