// What the built package costs in a user's bundle. Nothing is marked external, so JSCAD must drop out by itself.
import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { build, transform } from 'esbuild'
import { rollup } from 'rollup'
import { describe, expect, it } from 'vitest'
import { projectRoot, scratchFolder } from './support/project'

const BUNDLERS = {
  async esbuild(file) {
    const { outputFiles, warnings } = await build({
      entryPoints: [file],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    })
    expect(warnings).toEqual([])
    return outputFiles[0].text
  },
  async rollup(file) {
    const bundle = await rollup({ input: file, plugins: [nodeResolve(), commonjs()], onwarn() {} })
    const { output } = await bundle.generate({ format: 'es' })
    return (await transform(output[0].code, { minify: true, format: 'esm' })).code
  },
}

const CURVE = 'bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] })'

const PROGRAMS = [
  { names: 'bezierCurve, valueAt', budget: 30_000, point: `valueAt(0.5, ${CURVE})` },
  {
    names: 'bezierCurve, valueAt, closestPoint',
    budget: 100_000,
    point: `valueAt(closestPoint({ point: [1, 5] }, ${CURVE}), ${CURVE})`,
  },
]

/** A module in a folder where the package is installed. */
function usersModule(code) {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(projectRoot, join(folder, 'node_modules/jscad-rational'))
  writeFileSync(join(folder, 'main.mjs'), code)
  return join(folder, 'main.mjs')
}

const run = (file, flags = []) =>
  JSON.parse(execFileSync(process.execPath, [...flags, file], { encoding: 'utf8' }))

describe.each(Object.keys(BUNDLERS))('bundled by %s', (bundler) => {
  describe.each(['jscad-rational', 'jscad-rational/core'])('from %s', (entry) => {
    it.each(PROGRAMS)('$names work in $budget bytes', async ({ names, budget, point }) => {
      const file = usersModule(`import { ${names} } from '${entry}'; console.log(JSON.stringify(${point}))`)
      const code = await BUNDLERS[bundler](file)
      expect(Buffer.byteLength(code)).toBeLessThanOrEqual(budget)
      writeFileSync(file, code)
      expect(run(file)).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)])
    })
  })
})

it.each([[[]], [['--conditions=module']]])(
  'loads both entries as one library in Node, with flags %j',
  (flags) => {
    const file = usersModule(`
    import * as all from 'jscad-rational'
    import * as core from 'jscad-rational/core'
    const svg = all.writeDrawing({ format: 'svg' }, core.bezierRectangle({}))
    console.log(JSON.stringify({
      differing: Object.keys(core).filter((name) => core[name] !== all[name]),
      entities: all.readDrawing({ format: 'svg' }, svg).entities.length,
      hasPolygons: all.toGeom3({}, core.bezierCylinder({})).polygons.length > 0,
    }))`)
    // The main entry's placeAt also moves JSCAD's geometry.
    expect(run(file, flags)).toEqual({ differing: ['placeAt'], entities: 1, hasPolygons: true })
  },
)
