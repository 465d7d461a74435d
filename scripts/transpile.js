const { join } = require('node:path')
const ts = require('typescript')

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
        const { outputText } = ts.transpileModule(source, { fileName, compilerOptions: options })
        done.set(fileName, { source, code: outputText })
      }
      return { code: done.get(fileName).code, map: null }
    },
  }
}

module.exports = { transpile }
