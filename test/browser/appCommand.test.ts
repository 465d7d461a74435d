// The command `app` without a page. It is here because it fetches the web app, as the browser tests do.
import { chmodSync, readdirSync } from 'node:fs'
import { get } from 'node:http'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { projectRoot, scratchFolder } from '../support/project'
import { runCommand, scratchFiles, startServing } from '../support/viewCommand'

const DESIGN = join(projectRoot, 'examples/rocker-plate.js')

const statusOf = (url, headers = {}) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)))

it('serves the design with its data, to its own page only, and refuses a port in use', async () => {
  const { url } = await startServing('app', DESIGN)
  const paths = (await (await fetch(`${url}project`)).json()).map(({ path }) => path)
  expect(paths.filter((path) => path.startsWith('files/')).sort()).toEqual([
    'files/rocker-plate.dxf',
    'files/rocker-plate.js',
  ])
  expect(await statusOf(`${url}project`, { host: 'example.test' })).toBe(403)
  expect(await statusOf(`${url}project`, { origin: 'http://example.test' })).toBe(403)
  expect(await statusOf(`${url}remote.php`)).toBe(404)
  const second = runCommand('app', DESIGN, '--no-open', '--port', new URL(url).port)
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('is already in use') })
})

it('refuses a missing file and a drawing', () => {
  expect(runCommand('app', 'gone.js')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gone.js'),
  })
  expect(runCommand('app', 'a.dxf')).toMatchObject({ status: 2, stderr: expect.stringContaining('use view') })
})

it.each([
  ['echo no network >&2; exit 1', /cannot fetch JSCAD's web app.*no network/],
  ['echo other > jscad-web-2.6.13.tgz', /pinned checksum/],
])('says why it has no web app, and keeps nothing, if npm does: %s', async (script, message) => {
  const [npm] = scratchFiles({ npm: `#!/bin/sh\n${script}` })
  chmodSync(npm, 0o755)
  const env = { PATH: dirname(npm), XDG_CACHE_HOME: scratchFolder() }
  await expect(startServing('app', DESIGN, ['--no-open'], env)).rejects.toThrow(message)
  expect(readdirSync(join(env.XDG_CACHE_HOME, 'jscad-rational'))).toEqual([])
})
