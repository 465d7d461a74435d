// What a design's script is given, by the command and in JSCAD's web app alike.

/** The function by which a transpiled module imports. */
export const IMPORT = '__import'

export const SCRIPT_NAMES = ['exports', 'require', 'module', '__filename', '__dirname', IMPORT]

/** A misspelt import would otherwise be `undefined`, which as an option quietly gives the default. */
export function checkImported(request: string, exported: unknown, names: readonly string[]): void {
  const missing = names.find((name) => !(name in Object(exported)))
  if (missing) throw new SyntaxError(`${JSON.stringify(request)} has no export named ${missing}`)
}
