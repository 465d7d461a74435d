// Whatever stops the built command while it writes, the earlier output stays whole and nothing is left beside it.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { exampleDrawing, projectRoot, scratchFolder } from '../../support/project'

vi.setConfig({ testTimeout: 30_000 })

const NOBODY = 65_534

let folder
let output
beforeEach(() => {
  folder = scratchFolder()
  output = join(folder, 'out.svg')
  fs.writeFileSync(output, 'earlier')
})

/** Node's arguments for a conversion, with `script` run first. */
function converting(script) {
  const preload = join(scratchFolder(), 'preload.js')
  fs.writeFileSync(preload, `const fs = require('fs/promises')\n${script}`)
  return ['--require', preload, join(projectRoot, 'dist/cli.js'), 'convert', exampleDrawing, '-o', output]
}

/** Replaces a method of the file being written. */
const onFile = (method, body) => `const { open } = fs
  fs.open = async (...args) => {
    const file = await open(...args)
    return Object.assign(file, { async ${method}(text) { ${body} } })
  }`

const STALL = `await new Promise(() => setTimeout(() => {}, 1e5, console.log('stalled')))`
const NO_SPACE = `throw Object.assign(new Error(), { errno: -require('os').constants.errno.ENOSPC })`

function expectRefusal(script, cause) {
  const { status, stderr } = spawnSync(process.execPath, converting(script), { encoding: 'utf8' })
  expect([status, stderr]).toEqual([1, `Error: cannot write ${output}: ${cause}\n`])
}

describe.skipIf(process.platform === 'win32')('the earlier output', () => {
  afterEach(() => {
    fs.chmodSync(folder, 0o700)
    expect(fs.readdirSync(folder)).toEqual(['out.svg'])
    expect(fs.readFileSync(output, 'utf8')).toBe('earlier')
  })

  it.each([
    ['writing', onFile('writeFile', `await file.write(text.slice(0, 99)); ${NO_SPACE}`)],
    ['flushing', onFile('sync', NO_SPACE)],
  ])('survives a disk that fills up while %s', (_, script) =>
    expectRefusal(script, 'no space left on device'),
  )

  it.each([
    ['folder', 0o555, 0o666],
    ['file', 0o777, 0o444],
  ])('survives an unwritable %s', (_, folderMode, fileMode) => {
    fs.chmodSync(output, fileMode)
    fs.chmodSync(folder, folderMode)
    // Root may write anywhere, so the command gives that up once it is loaded.
    const unprivileged = `const { stat } = fs
      fs.stat = (...args) => (process.getuid() === 0 && process.setuid(${NOBODY}), stat(...args))`
    expectRefusal(unprivileged, 'permission denied')
  })

  it.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('survives %s with half of the file written', async (signal) => {
    const child = spawn(
      process.execPath,
      converting(onFile('writeFile', `await file.write(text.slice(0, 99)); ${STALL}`)),
    )
    await once(child.stdout, 'data')
    expect(fs.readdirSync(folder)).toHaveLength(2)
    child.kill(signal)
    expect(await once(child, 'exit')).toEqual([null, signal])
  })
})
