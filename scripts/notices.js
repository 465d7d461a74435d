const { readdirSync, readFileSync } = require('node:fs')
const { join } = require('node:path')

const PACKAGE_FOLDER = /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/

/** These name their licence and author in package.json, and ship no text. Each has another's terms. */
const WITHOUT_FILE = { dfa: 'fontkit', saxes: 'delaunator' }

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry))
  if (!file && Object.hasOwn(WITHOUT_FILE, name))
    return `${name} ${version} (${license})\n\nBy ${author}, under the ${license} licence, whose terms are given for ${WITHOUT_FILE[name]}.\n`
  if (!file) throw new Error(`${name} is bundled, but has no licence file`)
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
}

/** A Rollup plugin that writes the licence of every package in the bundles that share it. */
function licenceNotices(fileName) {
  const folders = new Set()
  return {
    name: 'licence-notices',
    generateBundle(_options, bundle) {
      for (const id of Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? [])) {
        const folder = PACKAGE_FOLDER.exec(id)?.[1]
        if (folder) folders.add(folder)
      }
      const parts = [
        'The files in this folder contain these libraries.\n',
        ...[...folders].sort().map(noticeOf),
      ]
      this.emitFile({ type: 'asset', fileName, source: parts.join(`\n${'-'.repeat(72)}\n\n`) })
    },
  }
}

module.exports = { licenceNotices }
