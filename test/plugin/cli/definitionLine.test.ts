import { expect, it } from 'vitest'
import { loadDesign } from '../../../plugin/cli/design'
import { scratchFiles } from '../../support/viewCommand'

const ENDINGS = {
  defineDesign: "require('jscad-rational').defineDesign({ parameters, build: () => [] })",
  plain: '{ main: () => [], getParameterDefinitions: () => parameters }',
}

/** The entry starts on line 4. */
const design = (entry, kind) => `// { name: 'gap' } is an old remark
const parameters = [
  { name: 'width', type: 'float', caption: 'a } of "name": 1' },
  ${entry},
  { name: 'depth', type: 'float' },
]
module.exports = ${ENDINGS[kind]}`

it.each([
  ["{ name: 'gap', type: 'flaot' }", 4, 'defineDesign'],
  ['{\n type: \'int\',\n name: "gap",\n max: 3,\n initial: 9 }', 8, 'defineDesign'],
  ["{ name: 'gap', type: 'int',\n intial: 9 }", 5, 'defineDesign'],
  ["{ name: 'width', type: 'int' }", 4, 'defineDesign'],
  ["{ name: 'wall-width', type: 'int' }", 4, 'defineDesign'],
  ["{ type: 'int' }", 4, 'defineDesign'],
  ["{ name: 'g' + 'ap', type: 'flaot' }", 7, 'defineDesign'],
  ["{ name: 'gap', type: 'int', min: 3,\n max: 1 }", 5, 'plain'],
])('names the line of the mistake in %j', async (entry, line, kind) => {
  const [file] = scratchFiles({ 'a.js': design(entry, kind) })
  await expect(loadDesign(file)).rejects.toThrow(`a.js:${line}: `)
})
