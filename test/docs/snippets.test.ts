// The manual, run as it stands against the built package.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { dejaVu } from '../support/fonts'
import { exampleDrawing, projectRoot, scratchFolder } from '../support/project'

const pages = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((f) => `docs/${f}`),
]
  .filter((name) => name.endsWith('.md'))
  .map((name) => {
    const text = readFileSync(join(projectRoot, name), 'utf8')
    const snippets = [...text.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code)
    const commands = [
      ...text.matchAll(/^ *npx (jscad(?:-rational convert)? (?:examples\/|part\.dxf)[^#\n]*)/gm),
    ]
    return { name, text, snippets, commands: commands.map(([, line]) => line) }
  })

/** A folder like a user's: the package is installed, and the files that the manual names are there. */
function usersFolder() {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(projectRoot, join(folder, 'node_modules/jscad-rational'))
  symlinkSync(join(projectRoot, 'node_modules/@jscad'), join(folder, 'node_modules/@jscad'))
  symlinkSync(join(projectRoot, 'examples'), join(folder, 'examples'))
  writeFileSync(join(folder, 'part.dxf'), readFileSync(exampleDrawing))
  writeFileSync(join(folder, 'DejaVuSans.ttf'), dejaVu())
  return folder
}

/** A statement whose comment starts with its value, such as `area(disc) // 3.14…, caps included`. */
const CLAIM =
  /^(?!const |let |if |\}|\)|\s)(.+?) \/\/ (\[.*\]|\{.*:.*\}|-?[\d.]+[…π]?|true|false|null)(?:$|[:,] )/gm

const matcherOf = (literal) =>
  literal.replace(/(?<![\w'])(-?\d+(?:\.(\d+))?)([…π])?/g, (_, number, decimals = '', mark) =>
    mark === '…'
      ? `expect.closeTo(${number}, ${decimals.length - Math.log10(2)})`
      : `expect.closeTo(${number}${mark ? ' * Math.PI' : ''}, 9)`,
  )

const withChecks = (code) =>
  code.replace(CLAIM, (line, statement, literal) => {
    return `;expect(${statement}, ${JSON.stringify(line)}).toEqual(${matcherOf(literal)}) //`
  })

describe('the manual', () => {
  it('checks the values that comments give', () => {
    const run = (code) => new Function('expect', withChecks(code))(expect)
    run('Math.PI // 3.14…, roughly\nArray.of(2 * Math.PI) // [2π]')
    expect(() => run('Math.PI // 3.16…')).toThrow()
    expect(() => run("Array.of('a', 1) // ['a', 2]: wrong")).toThrow()
  })

  it.each(pages.filter(({ snippets }) => snippets.length > 0))(
    'runs the snippets of $name',
    ({ snippets }) => {
      const folder = usersFolder()
      process.chdir(folder)
      onTestFinished(() => process.chdir(projectRoot))
      const require = createRequire(join(folder, 'design.js'))
      const designs = []
      const module = Object.defineProperty({}, 'exports', { set: (design) => designs.push(design) })
      const given = {
        require,
        module,
        expect,
        console: { log: vi.fn(), warn: vi.fn() },
      }
      // A snippet sees the names of those above it, and may declare them again.
      const program = snippets.map((code) => `;{\n${withChecks(code)}`).join('') + '}'.repeat(snippets.length)
      new Function(...Object.keys(given), program)(...Object.values(given))

      const { measureAggregateBoundingBox } = require('@jscad/modeling').measurements
      for (const { main } of designs) {
        const [min, max] = measureAggregateBoundingBox(main({}))
        expect(max[0]).toBeGreaterThan(min[0])
      }
    },
  )

  it.each([...new Set(pages.flatMap(({ commands }) => commands))])('runs %s', (line) => {
    const [program, ...args] = line
      .match(/"[^"]*"|'[^']*'|\S+/g)
      .map((word) => word.replace(/^["']|["']$/g, ''))
    const script = join(projectRoot, program === 'jscad' ? 'node_modules/@jscad/cli/cli.js' : 'dist/cli.js')
    const cwd = usersFolder()
    const { status, stderr } = spawnSync(process.execPath, [script, ...args], { cwd, encoding: 'utf8' })
    expect(status, stderr).toBe(0)
    expect(readFileSync(join(cwd, args[args.indexOf('-o') + 1])).length).toBeGreaterThan(100)
  })

  it.each(pages)('has no dead link in $name', ({ name, text }) => {
    const targets = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
    const dead = targets.filter(([, path, anchor]) => {
      const file = join(projectRoot, path ? join(dirname(name), path) : name)
      if (!existsSync(file) || !anchor) return !existsSync(file)
      const headings = readFileSync(file, 'utf8').match(/(?<=^#+ ).*/gm)
      const slug = (heading) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, '')
          .replaceAll(' ', '-')
      return !headings.map(slug).includes(anchor)
    })
    expect(dead.map(([link]) => link)).toEqual([])
  })
})
