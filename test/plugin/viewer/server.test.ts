import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { dirname, join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { boundingBox } from '../../../core'
import { FORMATS } from '../../../plugin/formats/table'
import { exampleDrawing } from '../../support/project'
import { circleDesign, converted, designText, runCommand } from '../../support/viewCommand'
import { saveByRename, scratchFiles, startView } from '../../support/viewCommand'

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 })

const ask = (url, path, { method = 'GET', headers = {}, body = '' } = {}) =>
  new Promise((resolve, reject) => {
    const onResponse = async (response) => {
      const text = Buffer.concat(await response.toArray()).toString()
      resolve({ status: response.statusCode, headers: response.headers, text })
    }
    request(url, { path, method, headers }, onResponse).on('error', reject).end(body)
  })

const post = (url, path, body, headers = {}) =>
  ask(url, path, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  })

async function statusOf(url) {
  let text = ''
  for await (const chunk of (await fetch(`${url}status`)).body) {
    if ((text += Buffer.from(chunk)).includes('\n\n')) break
  }
  return JSON.parse(text.split('\n')[0].slice('data: '.length))
}

const modelOf = async (url) => JSON.parse((await ask(url, '/model')).text)

const expectRadius = (url, radius) =>
  eventually(async () => expect(boundingBox((await modelOf(url)).entities[0].shape)[1][0]).toBe(radius))

const expectError = (url, pattern) =>
  eventually(async () => expect((await statusOf(url)).error).toMatch(pattern))

function isRunning(pid) {
  try {
    process.kill(pid, 0)
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}

describe('the view command', () => {
  it('gives 2 for bad usage and 1 for bad input, and prints no address', () => {
    const [design, empty] = scratchFiles({ 'a.js': circleDesign(), 'empty.dxf': '' })
    for (const [args, status, message] of [
      [[], 2, /one input file/],
      [[design, '--port', '70000'], 2, /--port must be/],
      [[design, '--units', 'cubits'], 2, /--units/],
      [['part.stl'], 2, /must end in/],
      [[exampleDrawing, '--param', 'a=1'], 2, /for designs/],
      [[`${design}.missing.js`], 1, /cannot read/],
      [[`${empty}.missing.dxf`], 1, /cannot read/],
    ]) {
      const result = runCommand('view', ...args, '--no-open')
      expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) })
    }
    const refusal = (status, message) => ({ status, stderr: expect.stringMatching(message) })
    expect(runCommand('view', empty, '--no-open')).toMatchObject(refusal(1, /is empty/))
    expect(runCommand('view', design, '--no-open', '--param', 'radius=0')).toMatchObject(
      refusal(2, /1 to 50/),
    )
  })

  it('names a port in use, and ends on Ctrl-C with a page connected', async () => {
    const { url, child, exited, output } = await startView(exampleDrawing)
    const { port } = new URL(url)
    const second = runCommand('view', exampleDrawing, '--no-open', '--port', port)
    expect([second.status, second.stderr]).toEqual([1, expect.stringContaining(`${port} is already in use`)])
    const connected = await fetch(`${url}status`)
    child.kill('SIGINT')
    expect(await exited).toEqual([0, null])
    expect(output.stdout).toBe(`http://127.0.0.1:${port}/\n`)
    await expect(connected.text()).rejects.toThrow()
  })

  it.each(['SIGINT', 'SIGKILL'])('leaves no looping design behind after %s', async (signal) => {
    const [design] = scratchFiles({ 'a.js': designText('console.log(`pid ${process.pid}.`); for (;;);') })
    const { child, output } = await startView(design)
    const pid = await eventually(() => Number(/pid (\d+)\./.exec(output.stderr)[1]))
    expect(isRunning(pid)).toBe(true)
    child.kill(signal)
    await eventually(() => expect(isRunning(pid)).toBe(false))
  })

  it.runIf(process.platform === 'linux')('gives the browser the address alone', async () => {
    const [opener, design] = scratchFiles({
      'xdg-open': '#!/bin/sh\necho "$#: $1" > "$0.log"',
      'a $(b) c.js': circleDesign(),
    })
    chmodSync(opener, 0o755)
    const { url } = await startView(design, [], { ...process.env, PATH: dirname(opener) })
    await eventually(() => expect(readFileSync(`${opener}.log`, 'utf8')).toBe(`1: ${url}\n`))
  })
})

describe('the server', () => {
  it('answers only its own page, with only the page and the model', async () => {
    const { url } = await startView(exampleDrawing, ['--no-open', '--units', 'in'])
    const { port, origin } = new URL(url)
    const statusFor = async (path, options) => (await ask(url, path, options)).status
    await eventually(async () => expect(await modelOf(url)).toMatchObject({ units: 'in', isDesign: false }))
    expect((await ask(url, '/?x')).headers['content-security-policy']).toContain("frame-ancestors 'none'")
    for (const headers of [{ Origin: origin }, { Host: `localhost:${port}` }]) {
      expect(await statusFor('/page.js', { headers })).toBe(200)
    }
    for (const headers of [
      { Host: `viewer.invalid:${port}` },
      { Host: `127.0.0.1.invalid:${port}` },
      { Origin: 'http://viewer.invalid' },
      { Origin: 'http://127.0.0.1' },
      { Origin: 'null' },
    ]) {
      for (const path of ['/', '/model', '/status']) expect(await statusFor(path, { headers })).toBe(403)
      expect((await post(url, '/values', {}, headers)).status).toBe(403)
    }
    for (const path of ['/job.js', '/../cli.js', '/%2e%2e/cli.js', '/rocker-plate.dxf', '//', '/%']) {
      expect(await statusFor(path)).toBe(404)
    }
    expect(await statusFor('/model', { method: 'DELETE' })).toBe(405)
    expect((await post(url, '/values', {}, { 'Content-Type': 'text/plain' })).status).toBe(415)
    expect((await post(url, '/values', { a: 'x'.repeat(2 ** 20) })).status).toBe(413)
    expect((await post(url, '/values', null)).status).toBe(400)
    expect((await post(url, '/download', { format: 'svg', curves: 'exact' })).status).toBe(400)
  })

  it('gives a plain design its exact STEP, with the values on view, also without --exact', async () => {
    const [design] = scratchFiles({
      'rod.ts': `import { cylinder } from '@jscad/modeling/src/primitives'
        export const main = ({ // @jscad-params
          radius = 2.5,
        }) => cylinder({ radius })`,
    })
    const { url } = await startView(design)
    await eventually(async () => expect((await modelOf(url)).geometries).toHaveLength(1))
    await post(url, '/values', { radius: 7.25 })
    const { text, warnings } = JSON.parse((await post(url, '/download', { format: 'step' })).text)
    expect([text, warnings]).toEqual([expect.stringMatching(/CYLINDRICAL_SURFACE\(.*,7\.25\)/), []])
    expect((await modelOf(url)).entities).toEqual([])
    await expectRadius((await startView(design, ['--no-open', '--exact'])).url, 2.5)
  })

  it('keeps the values across saves, until the design no longer takes them', async () => {
    const [design, helper] = scratchFiles({
      'a.js': circleDesign("values.radius * require('./factor')"),
      'factor.js': 'module.exports = 1',
    })
    const { url } = await startView(design, ['--no-open', '--param', 'radius=7'])
    await expectRadius(url, 7)
    expect((await post(url, '/values', { radius: 99 })).text).toMatch(/from 1 to 50/)
    await post(url, '/values', { radius: 8 })
    await expectRadius(url, 8)
    saveByRename(helper, 'module.exports = 2')
    await expectRadius(url, 16)
    rmSync(design)
    await expectError(url, /cannot read/)
    writeFileSync(
      design,
      circleDesign('values.radius', [{ name: 'radius', type: 'int', initial: 2, max: 3 }]),
    )
    await expectRadius(url, 2)
    expect((await modelOf(url)).warnings).toMatchObject([{ code: 'value-dropped' }])
  })

  it('keeps the last good model through every way to fail, and says so in a download', async () => {
    const [design] = scratchFiles({ 'a.js': circleDesign() })
    const { url } = await startView(design)
    await expectRadius(url, 5)
    for (const [body, pattern] of [
      ["throw new Error('no such gear')", /a\.js:3: no such gear/],
      ['return new Promise(() => {})', /never settles/],
      ['process.exit(3)', /process\.exit/],
      ["process.kill(process.pid, 'SIGKILL')", /crashed/],
    ]) {
      saveByRename(design, designText(body))
      await expectError(url, pattern)
      await expectRadius(url, 5)
    }
    const { warnings } = JSON.parse((await post(url, '/download', { format: 'svg' })).text)
    expect(warnings).toMatchObject([{ code: 'stale-model' }])
    saveByRename(design, circleDesign('6'))
    await expectRadius(url, 6)
    expect((await statusOf(url)).error).toBeNull()
  })

  it('recovers from an endless loop in a file that the design requires, also at the start', async () => {
    const [design, helper] = scratchFiles({
      'a.js': `const radius = require('./radius')\n${circleDesign('radius')}`,
      'radius.js': 'for (;;);',
    })
    const { url } = await startView(design)
    expect(await statusOf(url)).toMatchObject({ building: true, revision: 0 })
    saveByRename(helper, 'module.exports = 3')
    await expectRadius(url, 3)
  })

  it('lets no slow build overwrite a later one, nor a design rebuild itself', async () => {
    const body = `const fs = require('fs')
      fs.writeFileSync(__dirname + '/cache', String(Math.random())); fs.readFileSync(__dirname + '/cache')
      const wait = values.radius === 9 ? 600 : 0
      return new Promise((done) => setTimeout(done, wait, bezierCircle({ radius: values.radius })))`
    const [design] = scratchFiles({ 'a.js': designText(body) })
    const { url } = await startView(design)
    await expectRadius(url, 5)
    await post(url, '/values', { radius: 9 })
    await post(url, '/values', { radius: 10 })
    await expectRadius(url, 10)
    const cache = readFileSync(join(dirname(design), 'cache'), 'utf8')
    await new Promise((done) => setTimeout(done, 1000))
    await expectRadius(url, 10)
    expect(readFileSync(join(dirname(design), 'cache'), 'utf8')).toBe(cache)
  })

  it.each(['drawing', 'design'])('downloads what convert writes of a %s, in every format', async (kind) => {
    const mixed = designText(`const { square, cube } = require('@jscad/modeling').primitives
      return [square(), bezierCircle({ radius: values.radius }), cube(), bezierSphere({}), 'stray']`)
    const input = kind === 'drawing' ? exampleDrawing : scratchFiles({ 'rocker-plate.js': mixed })[0]
    const { url } = await startView(input)
    for (const { name: format } of FORMATS) {
      const file = JSON.parse((await post(url, '/download', { format, tolerance: 0.002 })).text)
      const { text, warnings } = converted(input, format, '--tolerance', '0.002')
      expect([file.name, file.text]).toEqual([`rocker-plate.${format}`, text])
      expect(file.warnings.map(({ message }) => message)).toEqual(warnings)
    }
  })
})
