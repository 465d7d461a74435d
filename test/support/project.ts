import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url))

export const exampleDrawing = join(projectRoot, 'examples/rocker-plate.dxf')

/** An empty folder outside the checkout, which goes when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'jscad-rational-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
