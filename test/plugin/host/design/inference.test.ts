import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { compilerOptions } from '../../../../tsconfig.json'
import { projectRoot } from '../../../support/project'

it('infers the types of the values from the definitions', () => {
  const file = fileURLToPath(new URL('inference.ts', import.meta.url))
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, projectRoot)
  const program = ts.createProgram([file], options)
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file))
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([])
})
