// The files and names that the manual mentions are those of the tree.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { projectRoot } from '../support/project'

const read = (path) => readFileSync(join(projectRoot, path), 'utf8')
const listed = (folder) =>
  readdirSync(join(projectRoot, folder), { recursive: true }).map((f) => `${folder}/${f}`)
const quoted = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, word]) => word)
const rowsOf = (text) => text.match(/^\|.*/gm).map((line) => line.split('|').slice(1, -1))
const exists = (path) => [path, `core/${path}`].some((file) => existsSync(join(projectRoot, file)))

const SOURCE_PATH = /^(?:(?:core|plugin|test|scripts|bench|examples)\/[\w./-]*|[\w/]+\/\w+\.ts)$/

describe('the manual', () => {
  it.each(['README.md', ...listed('docs').filter((name) => name.endsWith('.md'))])(
    'names only files that exist in %s',
    (name) => {
      expect(quoted(read(name)).filter((word) => SOURCE_PATH.test(word) && !exists(word))).toEqual([])
    },
  )

  it('is linked to from the source only where it has a page', () => {
    const sources = ['core', 'plugin'].flatMap(listed).filter((name) => name.endsWith('.ts'))
    const links = sources.flatMap((name) => read(name).match(/docs\/[\w/-]+\.md/g) ?? [])
    expect(links.length).toBeGreaterThan(0)
    expect(links.filter((link) => !exists(link))).toEqual([])
  })

  it('lists the folders of the core in the order that ESLint enforces', () => {
    const enforced = read('eslint.config.mjs')
      .match(/CORE_FOLDERS = \[(.*?)\]/s)[1]
      .match(/\w+/g)
    const [, section] = read('docs/internals/architecture.md').split(/^## /m)
    expect(rowsOf(section).flatMap(([folder]) => quoted(folder))).toEqual(enforced)
  })

  it('finds each name of the glossary declared in its file', () => {
    const entries = rowsOf(read('docs/internals/glossary.md')).flatMap(([, , names = '', files = '']) =>
      quoted(names).map((name, k) => [name, quoted(files)[k]]),
    )
    const isDeclared = ([name, file]) =>
      new RegExp(`\\b(class|interface|type|function|const|get) ${name}\\b`).test(read(`core/${file}`))
    expect(entries.length).toBeGreaterThan(0)
    expect(entries.filter((entry) => !isDeclared(entry))).toEqual([])
  })
})
