const { readFileSync } = require('node:fs')
const { relative } = require('node:path')
const commonjs = require('@rollup/plugin-commonjs')
const json = require('@rollup/plugin-json')
const { nodeResolve } = require('@rollup/plugin-node-resolve')
const { dts } = require('rollup-plugin-dts')
const { licenceNotices } = require('./scripts/notices.js')
const { transpile } = require('./scripts/transpile.js')

const ENTRIES = { index: 'plugin/index.ts', core: 'core/index.ts' }

const external = [/^@jscad\/modeling/, /^node:/]
const banner = '/*! jscad-rational, MIT licence. For the libraries inside, see THIRD-PARTY-NOTICES.txt. */'
const notices = licenceNotices('THIRD-PARTY-NOTICES.txt')
const typescript = transpile()

/** A missing import or export must fail the build, not the user. */
function onwarn(warning, warn) {
  if (['UNRESOLVED_IMPORT', 'MISSING_EXPORT'].includes(warning.code)) throw new Error(warning.message)
  if (!warning.ids?.every((id) => id.includes('node_modules'))) warn(warning)
}

/** ml-matrix exports only its CommonJS build, of which nothing can be left out. It ships its ES source too. */
const matrixSource = {
  name: 'matrix-source',
  resolveId(id) {
    return id === 'ml-matrix' ? this.resolve('./src/index.js', require.resolve('ml-matrix')) : null
  },
}

const bundle = (input, output, { browser = false, plugins = [] } = {}) => ({
  input,
  output,
  external: browser ? [] : external,
  onwarn,
  plugins: [
    matrixSource,
    nodeResolve({ browser, extensions: ['.ts', '.mjs', '.js', '.json'], ignoreSideEffectsForRoot: true }),
    typescript,
    // JSCAD requires json5, whose ES build has only a default export.
    commonjs({ requireReturnsDefault: (id) => id.includes('json5') }),
    json(),
    notices,
    ...plugins,
  ],
})

/** One file that stands alone: JSCAD's web app loads no shared chunks, and gives a module no `exports`. */
const commonJs = ([name, input]) =>
  bundle(input, { file: `dist/${name}.js`, format: 'cjs', banner, intro: 'var exports = module.exports;' })

/** The chunk of a module: its library, or else its layer. Entries only export, and stay out of the chunks. */
function chunkOf(id) {
  const path = relative(__dirname, id.replace('\0', '')).replaceAll('\\', '/')
  if (Object.values(ENTRIES).includes(path)) return null
  const library = /node_modules\/(?:@[^/]+\/)?([^/]+)/.exec(path)?.[1]
  if (/^(fontkit|restructure|unicode-|dfa)/.test(library) || path.startsWith('plugin/text/')) return 'text'
  if (library)
    return /^(ml-|is-any-array)/.test(library) ? 'matrix' : library === 'parse-xml' ? 'xml' : 'libraries'
  if (path.startsWith('core/')) return 'geometry'
  if (path.startsWith('plugin/host/') || path === 'manifest.json') return 'host'
  return path.startsWith('plugin/') ? 'formats' : 'libraries'
}

/** Both entries share their modules, in each of two layouts. */
const esModules = bundle(ENTRIES, [
  // For bundlers, a file for each source file, so that they can drop whole files with what those import.
  {
    dir: 'dist/modules',
    format: 'es',
    // Bundlers keep each copy of such a comment.
    banner: ({ isEntry, name }) => (isEntry || name.includes('node_modules') ? banner : ''),
    preserveModules: true,
    // Tools pass over, or will not pack, a folder called node_modules.
    entryFileNames: ({ name }) => `${name.replaceAll('node_modules', 'libraries')}.mjs`,
  },
  // For Node and browsers, which pay for each file that they load, a few chunks.
  {
    dir: 'dist',
    format: 'es',
    banner,
    entryFileNames: '[name].mjs',
    chunkFileNames: 'chunks/[name].mjs',
    manualChunks: chunkOf,
    hoistTransitiveImports: false,
  },
])

/** Each file of the viewer's page that is not a script, and the sources that are joined to make it. */
const PAGE_FILES = {
  'index.html': ['page/index.html'],
  'page.css': ['page/base.css', 'page/layout.css', 'panels/panels.css'],
}

const pageFiles = {
  name: 'page-files',
  generateBundle() {
    for (const [fileName, sources] of Object.entries(PAGE_FILES)) {
      const source = sources.map((path) => readFileSync(`plugin/viewer/${path}`, 'utf8')).join('\n')
      this.emitFile({ type: 'asset', fileName, source })
    }
  },
}

const browserScript = (input, file, plugins) =>
  bundle(`plugin/viewer/${input}`, { file, format: 'iife', banner }, { browser: true, plugins })

const pageScript = (name, input, plugins) => browserScript(input, `dist/viewer/${name}.js`, plugins)

const declarations = ([name, input]) => ({
  input,
  output: ['d.ts', 'd.mts'].map((extension) => ({ file: `dist/${name}.${extension}`, format: 'es' })),
  external,
  // `tsc` checks the types.
  plugins: [dts({ compilerOptions: { noCheck: true, types: [] } })],
})

module.exports = [
  // As package.json declares. Otherwise imports that are kept only for their effects make bundlers warn.
  { ...esModules, treeshake: { moduleSideEffects: false } },
  ...Object.entries(ENTRIES).map(commonJs),
  bundle('plugin/cli/bin.ts', {
    file: 'dist/cli.js',
    format: 'cjs',
    banner: `#!/usr/bin/env node\n${banner}`,
  }),
  bundle('plugin/viewer/server/job.ts', { file: 'dist/viewer/job.js', format: 'cjs', banner }),
  ...['parsers', 'readers'].map((name) =>
    bundle(`plugin/cli/modules/lazy/${name}.ts`, { file: `dist/design/${name}.js`, format: 'cjs', banner }),
  ),
  commonJs(['app/runtime', 'plugin/viewer/app/runtime.ts']),
  pageScript('page', 'page/main.ts', [pageFiles]),
  pageScript('stageWorker', 'page/worker/main.ts'),
  pageScript('worker', 'panels/worker.ts'),
  browserScript('app/script/main.ts', 'dist/picking.js'),
  browserScript('app/script/loader.ts', 'dist/app/loader.js'),
  ...Object.entries(ENTRIES).map(declarations),
]
