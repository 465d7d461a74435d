// A design's script as the body of a CommonJS function, with every line where it was.
import vm from 'node:vm'
import { IMPORT, SCRIPT_NAMES } from '../../host/design/scripts'
import { loadParsers } from './ownFiles'
import { isTypeScript } from './resolve'

type Runner = (...names: unknown[]) => unknown

interface Script {
  body: string
  /** Of an ES module or TypeScript: the same, giving a promise, so that it and its imports may `await` at the top. */
  awaitingBody?: string
}

/** How V8 refuses the syntax of an ES module in a function. */
export const MODULE_SYNTAX =
  /import statement outside a module|Unexpected token 'export'|'import\.meta' outside|await is only valid/

/** How sucrase writes an import. */
const TRANSPILED_IMPORT = /\bvar (_[\w$]*) = require\(('(?:\\.|[^'\n])*')\);/g

const STRING_OR_META = /(['"])(?:\\.|(?!\1)[^\\\n])*\1|\bimport\.meta\b/g

export const compile = (body: string, file: string): Runner =>
  vm.compileFunction(body, SCRIPT_NAMES, {
    filename: file,
    importModuleDynamically: vm.constants?.USE_MAIN_CONTEXT_DEFAULT_LOADER, // From Node 20.12.
  }) as Runner

function transpile(source: string, file: string): string {
  const transforms = isTypeScript(file) ? (['typescript', 'imports'] as const) : (['imports'] as const)
  try {
    const options = { transforms: [...transforms], disableESTransforms: true }
    return loadParsers().transform(source.replace(/^#!/, '//'), options).code
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } }
    if (!loc) throw error
    // V8 too puts the position of a syntax error at the head of its stack.
    throw Object.assign(new SyntaxError(message.replace(/ \(\d+:\d+\)$/, '')), {
      stack: `${file}:${loc.line}`,
    })
  }
}

/** The names that the code takes from an import. One that it only exports again may be a type. */
function namesUsed(code: string, variable: string): string[] {
  const use = new RegExp(
    `(?<![\\w$.]|exports\\.[\\w$]+ = )${variable.replaceAll('$', '\\$')}\\.([\\w$]+)`,
    'g',
  )
  return [...new Set(Array.from(code.matchAll(use), ([, name]) => name))].filter((name) => name !== 'default')
}

function moduleScript(source: string, file: string): Script {
  const code = transpile(source, file)
    .replace(STRING_OR_META, (text, quote) => (quote ? text : `${IMPORT}.meta`))
    // So that a call of what is no function is reported as that.
    .replace(/\b(_[\w$]*\.[\w$]+)\.call\(void 0, /g, (text, callee) =>
      source.includes(text) ? text : `${callee}(`,
    )
  const importingBy = (call: string): string =>
    code.replace(TRANSPILED_IMPORT, (text, variable: string, request: string) =>
      source.includes(text)
        ? text
        : `var ${variable} = ${call}(${request}, ${JSON.stringify(namesUsed(code, variable))});`,
    )
  // In a function of its own, the module may declare its own `require` or `__dirname`.
  return {
    body: `(() => {${importingBy(IMPORT)}\n})()`,
    awaitingBody: `return (async () => {${importingBy(`await ${IMPORT}.later`)}\n})()`,
  }
}

function hasModuleSyntax(source: string, file: string): boolean {
  if (/\.cjs$/i.test(file) || !/\b(import|export|await)\b/.test(source)) return false
  try {
    compile(source, file)
    return false
  } catch (error) {
    return MODULE_SYNTAX.test((error as Error).message) || /^\s*(import|export)\b/m.test(source)
  }
}

/** With `redirectsImport`, the `import()` of a CommonJS script goes through its `require`, as that of a module does. */
export function scriptOf(source: string, file: string, redirectsImport: boolean): Script {
  if (/\.d\.[cm]?ts$/i.test(file)) return { body: '' }
  if (isTypeScript(file) || /\.mjs$/i.test(file) || hasModuleSyntax(source, file))
    return moduleScript(source, file)
  if (!redirectsImport || !/^[^*/\n]*\bimport\s*\(/m.test(source)) return { body: source }
  return { body: transpile(source, file).replace(/^"use strict";/, '') }
}
