import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, it } from 'vitest'

/** Debian's own, which alone sees python3-ezdxf. */
const PYTHON = '/usr/bin/python3'
const SCRIPT = fileURLToPath(new URL('dxfOracle.py', import.meta.url))

export interface EzdxfReport {
  faults: string[]
  units: number
  layers: string[]
  entities: { type: string; layer: string; rgb: number[] | null; flags: number; points: number[][] }[]
}

function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'dxf-'))
  try {
    return work(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const run = (...args: string[]) =>
  execFileSync(PYTHON, [SCRIPT, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 60_000 })

/** What ezdxf makes of each text. */
export const askEzdxf = (texts: string[]): EzdxfReport[] =>
  inScratchFolder((folder) => {
    const paths = texts.map((_, index) => join(folder, `${index}.dxf`))
    paths.forEach((path, index) => writeFileSync(path, texts[index]))
    return JSON.parse(run('report', ...paths)) as EzdxfReport[]
  })

/** A random drawing, written by ezdxf. */
export const drawWithEzdxf = (seed: number): string =>
  inScratchFolder((folder) => {
    run('generate', String(seed), join(folder, 'drawn.dxf'))
    return readFileSync(join(folder, 'drawn.dxf'), 'utf8')
  })

/** Random hatches, written by ezdxf, with the area and the box that it finds on each layer. */
export const hatchWithEzdxf = (seed: number) =>
  inScratchFolder((folder) => {
    const expected = JSON.parse(run('hatches', String(seed), join(folder, 'drawn.dxf')))
    return { text: readFileSync(join(folder, 'drawn.dxf'), 'utf8'), expected }
  })

/** The drawing as ezdxf saves it, in ASCII and in binary. */
export const spellWithEzdxf = (content: string | Uint8Array): Buffer[] =>
  inScratchFolder((folder) => {
    const [given, ...saved] = ['given', 'ascii', 'binary'].map((name) => join(folder, `${name}.dxf`))
    writeFileSync(given, content)
    run('spell', given, ...saved)
    return saved.map((path) => readFileSync(path))
  })

export function describeWithEzdxf(name: string, body: () => void): void {
  const installed = spawnSync(PYTHON, ['-c', 'import ezdxf']).status === 0
  describe(name, { timeout: 60_000 }, () => {
    if (installed) return body()
    it('finds ezdxf', ({ skip }) => {
      const notice = 'python3-ezdxf is not installed'
      if (process.env.CI === 'true') throw new Error(notice)
      console.warn(`Skipped "${name}": ${notice}`)
      skip(notice)
    })
  })
}
