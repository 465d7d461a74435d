// The syntax of style sheets and style attributes.

export interface Declaration {
  property: string
  value: string
  important: boolean
}

export interface Block {
  /** The selectors, or the at-rule with its condition. */
  prelude: string
  body: string
}

const STRING_OR_COMMENT = /("[^"\n]*"|'[^'\n]*')|\/\*[^]*?(?:\*\/|$)|<!--|-->/g

const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (_: string, quoted?: string) => quoted ?? ' ')

/** Cuts after each `;` and `}` that is outside strings and brackets. */
function splitStatements(text: string): string[] {
  const statements: string[] = []
  let start = 0
  let depth = 0
  let quote = ''
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '\\') at++
    else if (quote) quote = character === quote || character === '\n' ? '' : quote
    else if (character === '"' || character === "'") quote = character
    else if (character === '(' || character === '{') depth++
    else if (character === ')' || character === '}') depth = Math.max(depth - 1, 0)
    if (!quote && depth === 0 && (character === ';' || character === '}')) {
      statements.push(text.slice(start, at))
      start = at + 1
    }
  }
  statements.push(text.slice(start))
  return statements
}

export function parseDeclarations(text: string): Declaration[] {
  return splitStatements(withoutComments(text)).flatMap((statement) => {
    const colon = statement.indexOf(':')
    const given = statement.slice(colon + 1)
    const value = given.replace(/!\s*important\s*$/i, '')
    if (colon < 0 || value.trim() === '') return []
    const property = statement.slice(0, colon).trim().toLowerCase()
    return [{ property, value: value.trim(), important: value !== given }]
  })
}

export function parseBlocks(text: string): Block[] {
  return splitStatements(withoutComments(text)).map((statement) => {
    const brace = statement.includes('{') ? statement.indexOf('{') : statement.length
    return { prelude: statement.slice(0, brace).trim(), body: statement.slice(brace + 1) }
  })
}
