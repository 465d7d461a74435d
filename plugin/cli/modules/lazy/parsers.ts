// Built as dist/design/parsers.js, which is loaded only for a design that needs it.
export { getParameterDefinitionsFromSource } from '@jscad/core/src/parameters/getParameterDefinitionsFromSource.js'
export { exports as resolveExports } from 'resolve.exports'
export { transform } from 'sucrase'
