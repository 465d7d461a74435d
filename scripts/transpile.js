const { join, relative } = require('node:path')
const ts = require('typescript')

/** The library's modules. At their top level, calls only make values: tables, caches and functions. */
const LIBRARY = /^(core|plugin[\\/](formats|host))[\\/]/

/** Marks the calls in top-level initialisers as pure, so that a bundler may drop a constant that nothing uses. */
function markPure() {
  const mark = (node) => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return
    if (ts.isCallExpression(node) || ts.isNewExpression(node))
      ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, '#__PURE__')
    ts.forEachChild(node, mark)
  }
  return (file) => {
    file.statements.filter(ts.isVariableStatement).forEach(mark)
    return file
  }
}

/**
 * A Rollup plugin that strips types, once for each file however many bundles share it. `tsc` checks them;
 * `verbatimModuleSyntax` makes each file compile alone.
 */
function transpile() {
  const root = join(__dirname, '..')
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root)
  const done = new Map()
  return {
    name: 'transpile',
    transform(source, fileName) {
      if (!fileName.endsWith('.ts')) return null
      if (done.get(fileName)?.source !== source) {
        const transformers = { after: LIBRARY.test(relative(root, fileName)) ? [markPure] : [] }
        const { outputText } = ts.transpileModule(source, {
          fileName,
          compilerOptions: options,
          transformers,
        })
        done.set(fileName, { source, code: outputText })
      }
      return { code: done.get(fileName).code, map: null }
    },
  }
}

module.exports = { transpile }
