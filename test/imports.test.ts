import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { projectRoot } from './support/project'

/** Each circle of imports among the files, which map paths to source text. Imports of types count too. */
function circlesIn(sources) {
  const importsOf = (file) =>
    ts.preProcessFile(sources.get(file)).importedFiles.flatMap(({ fileName }) => {
      const path = posix.join(posix.dirname(file), fileName)
      return fileName.startsWith('.')
        ? [path, `${path}.ts`, `${path}/index.ts`].filter((f) => sources.has(f))
        : []
    })
  const circles = []
  const done = new Set()
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '))
    else if (!done.has(file)) {
      for (const next of importsOf(file)) visit(next, [...trail, file])
      done.add(file)
    }
  }
  for (const file of sources.keys()) visit(file, [])
  return circles
}

it('finds a circle through a type, a re-export and an index', () => {
  const sources = new Map([
    ['a.ts', "import type { B } from './b'"],
    ['b/index.ts', "export * from '../c'"],
    ['c.ts', "import { a } from './a'"],
  ])
  expect(circlesIn(sources)).toEqual(['a.ts → b/index.ts → c.ts → a.ts'])
})

it('has no circle of imports in the source', () => {
  const files = ['core', 'plugin']
    .flatMap((folder) =>
      readdirSync(join(projectRoot, folder), { recursive: true }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replaceAll('\\', '/'))
  expect(files).toContain('core/shapes/types.ts')
  expect(
    circlesIn(new Map(files.map((file) => [file, readFileSync(join(projectRoot, file), 'utf8')]))),
  ).toEqual([])
})
