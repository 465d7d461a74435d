const { readFileSync } = require('node:fs')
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

/** Each file stands alone: JSCAD's web app loads no shared chunks. */
const bundle = (input, output, { browser = false, plugins = [] } = {}) => ({
  input,
  output,
  external: browser ? [] : external,
  onwarn,
  plugins: [
    nodeResolve({ browser, extensions: ['.ts', '.mjs', '.js', '.json'] }),
    typescript,
    commonjs(),
    json(),
    notices,
    ...plugins,
  ],
})

const library = ([name, input]) =>
  bundle(input, [
    // The web app gives a module no `exports` of its own.
    { file: `dist/${name}.js`, format: 'cjs', banner, intro: 'var exports = module.exports;' },
    { file: `dist/${name}.mjs`, format: 'es', banner },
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

const pageScript = (name, input, plugins) =>
  bundle(
    `plugin/viewer/${input}`,
    { file: `dist/viewer/${name}.js`, format: 'iife', banner },
    { browser: true, plugins },
  )

const declarations = ([name, input]) => ({
  input,
  output: ['d.ts', 'd.mts'].map((extension) => ({ file: `dist/${name}.${extension}`, format: 'es' })),
  external,
  plugins: [dts()],
})

module.exports = [
  ...Object.entries(ENTRIES).map(library),
  bundle('plugin/cli/bin.ts', {
    file: 'dist/cli.js',
    format: 'cjs',
    banner: `#!/usr/bin/env node\n${banner}`,
  }),
  bundle('plugin/viewer/server/job.ts', { file: 'dist/viewer/job.js', format: 'cjs', banner }),
  pageScript('page', 'page/main.ts', [pageFiles]),
  pageScript('stageWorker', 'page/worker/main.ts'),
  pageScript('worker', 'panels/worker.ts'),
  ...Object.entries(ENTRIES).map(declarations),
]
