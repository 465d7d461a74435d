// Reads the package's exports, with their TSDoc, through the TypeScript API.
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const ROOT = fileURLToPath(new URL('..', import.meta.url))

const oneLine = (text) => text.replace(/\s+/g, ' ').trim()

/** Source text without its comments, on one line. */
const printer = ts.createPrinter({ removeComments: true })
const textOf = (node) =>
  oneLine(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())).replace(/; }/g, ' }')

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/')

/** Types that are computed from others. Their TSDoc tells a reader more than their definition would. */
const OPAQUE = new Set(['RegisteredModeling', 'ParameterValues'])

/** The TSDoc's text and its examples. */
function docOf(node) {
  const doc = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)
  const examples = (doc?.tags ?? []).filter(({ tagName }) => tagName.text === 'example')
  return {
    doc: ts.getTextOfJSDocComment(doc?.comment) ?? '',
    examples: examples.map(({ comment }) => ts.getTextOfJSDocComment(comment)),
  }
}

/**
 * `functions` maps each exported function to its overloads. `types` maps names to the types of this project that
 * those mention, however indirectly, or that are exported. The options' own interfaces are given with their functions.
 */
export function readExports() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: [] }, ROOT)
  const entry = join(ROOT, 'plugin/index.ts')
  const program = ts.createProgram([entry], options)
  const checker = program.getTypeChecker()
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const types = new Map()

  /** The names of our types in a piece of source. Each is read into `types`. */
  function typesIn(node, names = new Set()) {
    if (ts.isTypeReferenceNode(node)) {
      const declaration = resolve(checker.getSymbolAtLocation(node.typeName)).declarations?.[0]
      if (declaration && isOurs(declaration) && !ts.isTypeParameterDeclaration(declaration))
        names.add(readType(declaration))
    }
    ts.forEachChild(node, (child) => void typesIn(child, names))
    return names
  }

  const fieldsOf = (type) =>
    checker.getPropertiesOfType(type).flatMap(({ name, flags, declarations: [node] = [] }) => {
      if (
        !node?.type ||
        !isOurs(node) ||
        node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword)
      )
        return []
      typesIn(node.type)
      const call = node.parameters ? `(${node.parameters.map(textOf).join(', ')}) => ` : ''
      const isOptional = Boolean(flags & ts.SymbolFlags.Optional)
      return [{ name, isOptional, type: call + textOf(node.type), doc: oneLine(docOf(node).doc) }]
    })

  function readType(node) {
    const name = node.name.text
    if (types.has(name)) return name
    const type = docOf(node)
    types.set(name, type)
    if (OPAQUE.has(name)) return name
    if (ts.isTypeAliasDeclaration(node)) {
      type.definition = node.getText().replace(/^export /, '')
      typesIn(node.type)
    } else type.fields = fieldsOf(checker.getTypeAtLocation(node))
    return name
  }

  function readOverload(name, node) {
    const generics = node.typeParameters ? `<${node.typeParameters.map(textOf).join(', ')}>` : ''
    const given = node.parameters.find((parameter) => parameter.name.getText() === 'options')
    for (const other of [...node.parameters, ...(node.typeParameters ?? [])])
      if (other !== given) typesIn(other)
    const parameters = node.parameters.map(
      ({ dotDotDotToken, name, questionToken, initializer, type }) =>
        `${dotDotDotToken ? '...' : ''}${name.getText()}${questionToken || initializer ? '?' : ''}: ${textOf(type)}`,
    )
    return {
      ...docOf(node),
      signature: `function ${name}${generics}(${parameters.join(', ')}): ${textOf(node.type)}`,
      options: given ? fieldsOf(checker.getNonNullableType(checker.getTypeAtLocation(given))) : [],
      resultTypes: [...typesIn(node.type)],
    }
  }

  const functions = new Map()
  for (const symbol of checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)),
  )) {
    const { flags, declarations } = resolve(symbol)
    if (flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable)) {
      const signatures = checker.getTypeOfSymbol(resolve(symbol)).getCallSignatures()
      functions.set(
        symbol.name,
        signatures.map(({ declaration }) => readOverload(symbol.name, declaration)),
      )
    } else if (!/Options?$/.test(symbol.name)) readType(declarations[0])
  }
  return { functions, types }
}
