// Installs the package as a user would. It needs the registry.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { exampleDrawing, projectRoot, scratchFolder } from '../support/project'

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

/** What a fresh clone would hold if the working tree were committed. */
function freshCopy() {
  const copy = scratchFolder()
  const files = run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  )
  for (const file of files.filter((file) => file && existsSync(join(projectRoot, file)))) {
    cpSync(join(projectRoot, file), join(copy, file))
  }
  return copy
}

const TYPED_USE = `import { bezierCircle, toGeom2 } from 'jscad-rational'
import { area } from 'jscad-rational/core'
export const sides: number = toGeom2({}, bezierCircle({})).sides.length + area(bezierCircle({}))
// @ts-expect-error The declarations are not \`any\`.
toGeom2({}, bezierCircle({})).polygons`

function expectToWork(source) {
  const user = scratchFolder()
  writeFileSync(join(user, 'package.json'), '{ "private": true }')
  run(user, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)

  run(user, join(user, 'node_modules/.bin/jscad-rational'), 'convert', exampleDrawing, '-o', 'plate.svg')
  expect(readFileSync(join(user, 'plate.svg'), 'utf8')).toContain('<path')

  const inBothForms = (entry, expression) => [
    run(user, process.execPath, '-p', `const r = require('${entry}'); ${expression}`),
    run(
      user,
      process.execPath,
      '--input-type=module',
      '-e',
      `import * as r from '${entry}'; console.log(${expression})`,
    ),
  ]
  const square = 'String(r.toGeom2({}, r.bezierRectangle({})).sides.length)'
  expect(inBothForms('jscad-rational', square)).toEqual(['4\n', '4\n'])
  // Bundlers take other files than Node does.
  const asBundler = ['--conditions=module', '--input-type=module', '-e']
  expect(
    run(user, process.execPath, ...asBundler, `import * as r from 'jscad-rational'; console.log(${square})`),
  ).toBe('4\n')

  for (const file of ['use.cts', 'use.mts']) writeFileSync(join(user, file), TYPED_USE)
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc')
  run(user, process.execPath, tsc, '--noEmit', '--strict', '--module', 'node16', 'use.cts', 'use.mts')

  rmSync(join(user, 'node_modules/@jscad'), { recursive: true })
  expect(inBothForms('jscad-rational/core', 'r.area(r.bezierCircle({})).toFixed(4)')).toEqual([
    '3.1416\n',
    '3.1416\n',
  ])
}

it('starts in a fresh clone, and installs from npm pack', { timeout: 900_000 }, () => {
  const copy = freshCopy()
  expect(run(copy, 'npm', 'start')).toContain('rocker-plate.svg')
  expect(readFileSync(join(copy, 'out/rocker-plate.svg'), 'utf8')).toContain('<path')
  run(copy, 'npm', 'pack')
  expectToWork(
    join(
      copy,
      readdirSync(copy).find((file) => file.endsWith('.tgz')),
    ),
  )
})

it('installs from a git URL', { timeout: 900_000 }, () => {
  const copy = freshCopy()
  run(copy, 'git', 'init')
  run(copy, 'git', 'add', '.')
  run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Test')
  expectToWork(`git+${pathToFileURL(copy)}`)
})
