// Runs the built command as a user would.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import { projectRoot, scratchFolder } from './project'

const CLI = join(projectRoot, 'dist/cli.js')

export const runCommand = (...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', timeout: 60_000 })

/** What `convert` writes, and its warnings. */
export function converted(input: string, format: string, ...options: string[]) {
  const output = join(scratchFolder(), `out.${format}`)
  const { status, stderr } = runCommand('convert', input, '-o', output, ...options)
  if (status !== 0) throw new Error(stderr)
  const warnings = [...stderr.matchAll(/^Warning: (.*)$/gm)].map(([, message]) => message)
  return { text: readFileSync(output, 'utf8'), warnings, stderr }
}

export const startView = (input: string, options?: string[], env?: NodeJS.ProcessEnv) =>
  startServing('view', input, options, env)

/** Starts `view` or `app` on a free port, until the running test ends. */
export async function startServing(
  command: string,
  input: string,
  options = ['--no-open'],
  env = process.env,
) {
  const child = spawn(process.execPath, [CLI, command, input, '--port', '0', ...options], { env })
  const exited = once(child, 'close')
  onTestFinished(async () => void (child.kill(), await exited))
  const output = { stdout: '', stderr: '' }
  child.stdout.on('data', (chunk) => (output.stdout += chunk))
  child.stderr.on('data', (chunk) => (output.stderr += chunk))
  const [url] = await Promise.race([
    once(createInterface({ input: child.stdout }), 'line'),
    exited.then(() => Promise.reject(new Error(output.stderr))),
  ])
  return { url: url as string, child, exited, output }
}

/** Writes the files into a new folder, and gives their paths. */
export function scratchFiles(files: Record<string, string>): string[] {
  const folder = scratchFolder()
  return Object.entries(files).map(([name, text]) => {
    writeFileSync(join(folder, name), text)
    return join(folder, name)
  })
}

export function saveByRename(path: string, text: string): void {
  writeFileSync(`${path}.tmp`, text)
  renameSync(`${path}.tmp`, path)
}

const RADIUS = { name: 'radius', type: 'float', caption: 'Radius', initial: 5, min: 1, max: 50 }

/** `body` is that of `build`, with `values` and `values.radius` in reach. It starts on line 3. */
export const designText = (body: string, parameters: object[] = [RADIUS]): string =>
  `const { defineDesign, bezierCircle, bezierSphere } = require('jscad-rational')
module.exports = defineDesign({ parameters: ${JSON.stringify(parameters)}, build(values) {
${body}
} })`

export const circleDesign = (radius = 'values.radius', parameters?: object[]): string =>
  designText(`return bezierCircle({ radius: ${radius} })`, parameters)
