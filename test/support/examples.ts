import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import modeling from '@jscad/modeling'
import { expect } from 'vitest'
import { area, joinPaths, length, readDrawing } from '../../plugin/index'
import { checks } from './exampleChecks'
import { exampleDrawing, projectRoot, scratchFolder } from './project'

/** The drawing has no closed form, so this one check leans on the library's exact areas. */
function checkRockerPlate([solid], { thickness, tolerance }) {
  const { entities } = readDrawing({ format: 'dxf' }, readFileSync(exampleDrawing))
  const cuts = entities.filter(({ layer }) => layer === 'CUT').map(({ shape }) => shape)
  const paths = joinPaths({ tolerance: 1e-6 }, cuts)
  const [outline, ...holes] = paths.map((path) => area(path)).sort((a, b) => b - a)
  const exactArea = holes.reduce((left, hole) => left - hole, outline)
  const perimeter = paths.reduce((sum, path) => sum + length(path), 0)

  expect(holes).toHaveLength(9)
  modeling.geometries.geom3.validate(solid)
  const volume = modeling.measurements.measureVolume(solid)
  expect(Math.abs(volume / thickness - exactArea)).toBeLessThan(perimeter * tolerance)
}

/** librsvg paints this share of the square on the logo's width. */
const LOGO_SHARE = 0.356

function checkLogo([solid], { width, height }) {
  modeling.geometries.geom3.validate(solid)
  expect(modeling.measurements.measureDimensions(solid)[0]).toBeCloseTo(width, 1)
  expect(modeling.measurements.measureVolume(solid) / height / width ** 2).toBeCloseTo(LOGO_SHARE, 2)
}

/** Each design, with parameters to change, and a value that it must refuse with the given range. */
export const EXAMPLES = [
  {
    name: 'conic',
    changes: [{ weights0: 0.7071, weights1: 5, degree: 2, tolerance: 0.02 }],
    bad: { parameter: 'weights1', value: -1, range: [0.1, 10] },
  },
  {
    name: 'vase',
    changes: [{ height: 150, belly: 90, weight: 3, wall: 1.6 }],
    bad: { parameter: 'wall', value: 12, range: [0.8, 5] },
  },
  {
    name: 'wing',
    changes: [{ span: 300, root: 120, tip: 70, washout: 0 }],
    bad: { parameter: 'washout', value: 40, range: [0, 10] },
  },
  {
    name: 'pipe',
    changes: [{ turns: 1.5, diameter: 20, wall: 2 }],
    bad: { parameter: 'wall', value: 7, range: [0.5, 2] },
  },
  {
    name: 'bottle',
    changes: [{ height: 160, depth: 60, wall: 3 }],
    bad: { parameter: 'neck', value: 5, range: [18, 30] },
  },
  {
    name: 'handwheel',
    changes: [{ radius: 80, lobes: 5, rho: 0.7, bore: 8.5 }],
    bad: { parameter: 'lobes', value: 2, range: [3, 12] },
  },
  {
    name: 'box',
    changes: [{ width: 60, depth: 120, height: 75, thickness: 5.5, label: 'M3' }],
    bad: { parameter: 'thickness', value: 9, range: [1, 6] },
  },
  {
    name: 'probe',
    changes: [
      // This boss is hidden inside the vase, so the picture changes only between it and one that shows.
      { spot: '0,0,30,-0.6,0.8,0', height: 4 },
      { spot: '100,0,70,-1,0,0', radius: 3 },
      { spot: '100,0,170,-1,0,0' },
    ],
    bad: { parameter: 'radius', value: 120, range: [1, 12] },
  },
  {
    name: 'crossings',
    changes: [{ lift: -15 }, { lift: 3, bend: -30, weight: 2.5 }],
    bad: { parameter: 'weight', value: 0, range: [0.2, 5] },
  },
  {
    name: 'logo',
    changes: [{ width: 60, height: 3 }],
    bad: { parameter: 'width', value: 5, range: [10, 300] },
  },
  {
    name: 'rocker-plate',
    changes: [{ thickness: 6, tolerance: 0.002 }],
    bad: { parameter: 'thickness', value: 0, range: [0.5, 50] },
  },
]

export const examplePath = (name: string): string => join(projectRoot, 'examples', `${name}.js`)

/** Checks what a host built, given the parameters that differ from the design's initial ones. */
export function checkExample(name: string, solids, changed = {}): void {
  const definitions = createRequire(import.meta.url)(examplePath(name)).getParameterDefinitions()
  const initial = Object.fromEntries(definitions.map(({ name, initial }) => [name, initial]))
  const check = { ...checks, 'rocker-plate': checkRockerPlate, logo: checkLogo }[name]
  check(solids, { ...initial, ...changed })
}

export function checkRefusal(message: string, { parameter, range: [min, max] }): void {
  expect(message).toMatch(new RegExp(`${parameter}.* ${min} .* ${max}\\b`))
}

/** The folder that docs/jscad.md has a user make for the web app. */
export function designFolder(name: string): string {
  const folder = join(scratchFolder(), name)
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  copyFileSync(examplePath(name), join(folder, 'index.js'))
  copyFileSync(join(projectRoot, 'dist/index.js'), join(folder, 'node_modules/jscad-rational.js'))
  if (name === 'rocker-plate') copyFileSync(exampleDrawing, join(folder, 'rocker-plate.dxf'))
  if (name === 'logo') copyFileSync(join(projectRoot, 'examples/logo.svg'), join(folder, 'logo.svg'))
  return folder
}
