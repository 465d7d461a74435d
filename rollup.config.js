const commonjs = require('@rollup/plugin-commonjs')
const json = require('@rollup/plugin-json')
const { nodeResolve } = require('@rollup/plugin-node-resolve')
const typescript = require('@rollup/plugin-typescript')
const { dts } = require('rollup-plugin-dts')
const { licenceNotices } = require('./scripts/notices.js')

const ENTRIES = { index: 'plugin/index.ts', core: 'core/index.ts' }

const external = [/^@jscad\/modeling/, /^node:/]
/** `tsc` checks the types once; checking them again for each bundle would only slow the build. */
const COMPILER = { noEmit: false, noCheck: true, outDir: 'dist' }
const banner = '/*! jscad-rational, MIT licence. For the libraries inside, see THIRD-PARTY-NOTICES.txt. */'
const notices = licenceNotices('THIRD-PARTY-NOTICES.txt')

/** A missing import or export must fail the build, not the user. */
function onwarn(warning, warn) {
  if (['UNRESOLVED_IMPORT', 'MISSING_EXPORT'].includes(warning.code)) throw new Error(warning.message)
  if (!warning.ids?.every((id) => id.includes('node_modules'))) warn(warning)
}

/** Each file stands alone: JSCAD's web app loads no shared chunks. */
const bundle = (input, output) => ({
  input,
  output,
  external,
  onwarn,
  plugins: [nodeResolve(), commonjs(), json(), typescript(COMPILER), notices],
})

const library = ([name, input]) =>
  bundle(input, [
    // The web app gives a module no `exports` of its own.
    { file: `dist/${name}.js`, format: 'cjs', banner, intro: 'var exports = module.exports;' },
    { file: `dist/${name}.mjs`, format: 'es', banner },
  ])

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
  ...Object.entries(ENTRIES).map(declarations),
]
