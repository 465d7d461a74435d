import { builtinModules } from 'node:module'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** A folder of core/ imports only from those before it. */
const CORE_FOLDERS = [
  'numeric',
  'linalg',
  'bernstein',
  'spatial',
  'shapes',
  'curves',
  'surfaces',
  'planar',
  'prepared',
  'topology',
  'trimmed',
  'operations',
  'implicit',
  'queries',
  'measure',
  'solids',
  'approximate',
  'regions',
  'builders',
  'tessellate',
]

const NODE = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This code also runs in a browser.',
}
const JSCAD = { regex: '^@jscad/', message: 'This code must load without JSCAD.' }
const MATRIX = { regex: '^ml-matrix', message: 'Only core/linalg uses ml-matrix.' }
const PLUGIN = { regex: '(^|/)plugin(/|$)', message: 'core/ knows nothing of plugin/.' }
const ENTRY = { regex: '^(\\.\\./)*\\.\\.(/|/index)?$', message: 'Import from the file that defines it.' }

/** Imports that climb out of their own folder and into one of these. */
const siblings = (folders, message) => ({ regex: `^(\\.\\./)+(core/)?(${folders.join('|')})(/|$)`, message })

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })

function coreFolderRule(folder, position) {
  const later = CORE_FOLDERS.slice(position + 1)
  const patterns = [NODE, JSCAD, PLUGIN, ENTRY]
  if (folder !== 'linalg') patterns.push(MATRIX)
  if (later.length > 0) patterns.push(siblings(later, `core/${folder} imports only from earlier folders.`))
  return forbid([`core/${folder}/**`], patterns)
}

export default defineConfig(
  { ignores: ['dist/', 'out/', '**/node_modules/'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/browser/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.{ts,mts}'], extends: [typescript.configs.recommended] },
  {
    files: ['core/**/*.ts', 'plugin/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-explicit-any': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['core/**', 'plugin/formats/**', 'plugin/text/**', 'plugin/host/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname', 'console'] },
  },
  forbid(['core/**'], [NODE, JSCAD, PLUGIN, MATRIX]),
  CORE_FOLDERS.map(coreFolderRule),
  {
    files: ['core/*/**/*.ts'],
    ignores: CORE_FOLDERS.map((folder) => `core/${folder}/**`),
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Program', message: 'List this folder in CORE_FOLDERS.' },
      ],
    },
  },
  forbid(['plugin/**'], [MATRIX]),
  forbid(
    ['plugin/*.ts', 'plugin/host/**'],
    [NODE, MATRIX, siblings(['cli'], 'Nothing imports the command.')],
  ),
  forbid(
    ['plugin/formats/**', 'plugin/text/**'],
    [NODE, JSCAD, MATRIX, siblings(['cli', 'host'], 'Formats and text build on core/ alone.')],
  ),
  forbid(
    [
      'plugin/viewer/page/**',
      'plugin/viewer/panels/**',
      'plugin/viewer/readout/**',
      'plugin/viewer/app/script/**',
    ],
    [NODE, MATRIX, siblings(['cli', 'server'], 'The page reaches the server over HTTP alone.')],
  ),
)
