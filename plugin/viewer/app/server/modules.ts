// A design's scripts and those of its packages, found and transpiled for ../runtime.ts.
import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import type { Exactness } from '../../../cli/exactFlags'
import { isModelFile, readModelFile } from '../../../cli/modules/modelFiles'
import {
  inPackage,
  isHostPackage,
  isPath,
  modelingIndexOf,
  resolveRequest,
  SCRIPT_EXTENSIONS,
} from '../../../cli/modules/resolve'
import { scriptOf } from '../../../cli/modules/scripts'
import { decodeText } from '../../../formats/text'
import { IMPORT } from '../../../host/design/scripts'
import type { ProjectModule } from '../protocol'

export interface FoundModules {
  /** By real path, as are the files that each names. */
  modules: Map<string, ProjectModule>
  /** Those that are the design's own, and no package's. */
  own: string[]
  /** Whether the app's own `require` would not do. */
  needsRuntime: boolean
}

const REQUEST = new RegExp(`\\b(?:require|${IMPORT})\\(\\s*(['"\`])([^'"\`\\n]+)\\1\\s*[,)]`, 'g')

const isScript = (file: string): boolean => SCRIPT_EXTENSIONS.some((end) => file.toLowerCase().endsWith(end))

/** A file that fails does so only if the design loads it. */
function bodyOf(file: string, isExact: boolean): { body: string; isTranspiled?: boolean } {
  try {
    const bytes = readFileSync(file)
    if (isModelFile(file)) {
      const items = JSON.stringify(JSON.stringify(readModelFile(file, bytes, isExact, () => {})))
      return {
        body: `module.exports = ${IMPORT}.model(JSON.parse(${items}), () => require('@jscad/modeling'))`,
      }
    }
    if (/\.json$/i.test(file))
      return { body: `module.exports = JSON.parse(${JSON.stringify(decodeText(bytes))})` }
    const { body, awaitingBody } = scriptOf(decodeText(bytes), file, isExact)
    return { body: body.replace(/^#!/, '//'), isTranspiled: awaitingBody !== undefined }
  } catch (error) {
    return { body: `throw new Error(${JSON.stringify((error as Error).message)})` }
  }
}

/** `undefined` where the request is left to the app. */
function targetOf(file: string, request: string, isExact: boolean): string | undefined {
  if (isBuiltin(request) || (request === '@jscad/modeling' && !isExact)) return undefined
  try {
    const target = resolveRequest(file, request)
    return target === undefined || (!isPath(request) && isHostPackage(request, target)) ? undefined : target
  } catch {
    return undefined // The design's own error names it.
  }
}

/** From `design` and the `files` that a run of it read; also what only other values of the parameters would load. */
export function findModules(design: string, files: Iterable<string>, exactness: Exactness): FoundModules {
  const isExact = exactness !== 'plain'
  const own = new Set([design, ...[...files].filter((file) => isScript(file) || /\.json$/i.test(file))])
  const pending = new Map<string, string | undefined>([...own].map((file) => [file, undefined]))
  const modules = new Map<string, ProjectModule>()
  let needsRuntime = isExact
  for (const [file, modeling] of pending) {
    const { body, isTranspiled = false } = bodyOf(file, isExact)
    const requests: Record<string, string> = {}
    for (const [, , request] of body.matchAll(REQUEST)) {
      const target = targetOf(file, request, isExact)
      if (target === undefined) continue
      requests[request] = target
      if (own.has(file) && isPath(request) && (inPackage(file) || !inPackage(target))) own.add(target)
      const index = isExact ? (modeling ?? modelingIndexOf(file, request, target)) : undefined
      for (const next of [target, index ?? target]) if (!pending.has(next)) pending.set(next, index)
    }
    needsRuntime ||= isTranspiled || !own.has(file)
    modules.set(file, { body, requests, modeling })
  }
  return { modules, own: [...own], needsRuntime }
}
