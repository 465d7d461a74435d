// The TypeScript of the page on picking, checked strictly and run against the built package.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Object3D, PerspectiveCamera } from 'three'
import ts from 'typescript'
import { expect, it, vi } from 'vitest'
import { projectRoot, scratchFolder } from '../support/project'

const page = readFileSync(join(projectRoot, 'docs/picking.md'), 'utf8')
const snippets = [...page.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code)

/** A click comes at once, in the middle. */
const canvas = {
  clientWidth: 800,
  clientHeight: 600,
  addEventListener: (_, listener) => listener({ offsetX: 400, offsetY: 300 }),
}

it('passes strict TypeScript', () => {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(projectRoot, join(folder, 'node_modules/jscad-rational'))
  for (const name of ['@jscad', '@types'])
    symlinkSync(join(projectRoot, 'node_modules', name), join(folder, 'node_modules', name))
  const files = [...snippets, 'export const wrong: string = null'].map((code, k) => {
    writeFileSync(join(folder, `${k}.mts`), code)
    return join(folder, `${k}.mts`)
  })
  const options = { strict: true, skipLibCheck: true, types: [], module: ts.ModuleKind.NodeNext }
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options))
  expect(faults.map(({ messageText }) => messageText)).toEqual([
    "Type 'null' is not assignable to type 'string'.",
  ])
})

it('picks with a camera of regl-renderer, and of three.js', () => {
  const require = createRequire(join(projectRoot, 'package.json'))
  const [exports, log] = [{}, vi.fn()]
  for (const code of snippets) {
    const script = ts.transpile(code, { module: ts.ModuleKind.CommonJS })
    new Function('require', 'exports', 'console', script)(require, exports, { log })
  }
  const { perspective } = require('@jscad/regl-renderer').cameras
  const regl = { ...perspective.defaults, position: [30, 0, 40] }
  perspective.setProjection(regl, regl, { width: 800, height: 600 })
  perspective.update(regl, regl)
  exports.pickOnClick(canvas, regl)
  expect(log.mock.calls[0][1]).toEqual([12, 0, 16].map((value) => expect.closeTo(value, 4)))

  const { bezierSphere, createPicker } = require('jscad-rational')
  const [camera, marker] = [new PerspectiveCamera(45, 800 / 600), new Object3D()]
  camera.position.set(30, 0, 40)
  camera.lookAt(0, 0, 0)
  exports.markOnClick(canvas, camera, createPicker(bezierSphere({ radius: 20 })), marker)
  expect(marker.position.toArray()).toEqual([12, 0, 16].map((value) => expect.closeTo(value, 9)))
})
