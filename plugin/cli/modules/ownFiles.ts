// The parts of this package that the command loads late, so that a drawing does not wait for them.
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type * as Library from '../../index'
import type * as Parsers from './lazy/parsers'

/** Finds what this package finds, itself included. */
export const ownRequire = createRequire(import.meta.url)

/** A file of dist/. */
export const builtFile = (name: string): string => join(dirname(ownRequire.resolve('jscad-rational')), name)

export const loadLibrary = (): typeof Library => ownRequire('jscad-rational') as typeof Library

export const loadParsers = (): typeof Parsers => ownRequire(builtFile('design/parsers.js')) as typeof Parsers
