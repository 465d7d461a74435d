// What we use of JSCAD's packages that have no types.
declare module '@jscad/*-deserializer' {
  export function deserialize(options: { filename: string; output: 'geometry' }, data: ArrayBuffer): unknown
}

declare module '@jscad/core/src/parameters/getParameterDefinitionsFromSource.js' {
  export function getParameterDefinitionsFromSource(source: string): Record<string, unknown>[]
}
