import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { OPERATIONS } from '../../../../plugin/host/manifest'
import { compilerOptions } from '../../../../tsconfig.json'
import { projectRoot } from '../../../support/project'

const file = join(projectRoot, 'test/plugin/host/register/use.ts')
const program = ts.createProgram(
  [file],
  ts.convertCompilerOptionsFromJson(compilerOptions, projectRoot).options,
)
const source = program.getSourceFile(file)

it('compiles real use, in which exact shapes stay exact', () => {
  const faults = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start)
    return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
  })
  expect(faults).toEqual([])
})

it('types each operation in the namespace that the manifest gives it', () => {
  const checker = program.getTypeChecker()
  const variables = checker.getSymbolsInScope(source.endOfFileToken, ts.SymbolFlags.Variable)
  const membersOf = (name) =>
    checker
      .getTypeOfSymbol(variables.find((variable) => variable.name === name))
      .getProperties()
      .map((member) => member.name)
      .sort()
  const listed = (namespace) => OPERATIONS.filter((o) => o.namespace === namespace).map(({ name }) => name)
  expect(membersOf('rational')).toEqual(listed('rational').sort())
  expect(membersOf('primitives')).toEqual(expect.arrayContaining(listed('primitives')))
})
