// Entities become <path>s, in a group for each layer. writePath.ts gives a path's data, writePaint.ts its looks and
// writePage.ts the root. Start with `writeSvg`, at the end.
import { pathsOf } from '../../../core/shapes/parts'
import { runsOf, styleKey } from '../artwork'
import { groupBy, type Entity, type Output } from '../drawing'
import { projectEntities } from '../heights'
import { joinTexts } from '../joinTexts'
import { arcTest } from '../moves'
import { escapeAttribute, NOT_XML } from '../xml'
import { gatherHoles, outlinesAround } from './holes'
import { EXACT_LAYER, INKSCAPE_NAMESPACE, SVG_NAMESPACE } from './vocabulary'
import { pageAttributes } from './writePage'
import { paintAttributes } from './writePaint'
import { pathData } from './writePath'

/** The entities that share one <path>. */
type Element = Entity[]

/** The name itself is the id where it is a valid one, and not taken. Other ids start with `_`, so none can clash. */
function layerAttributes(name: string, index: number, isTaken: boolean): string {
  const isId = !isTaken && /^[A-Za-z0-9][\w.-]*$/.test(name)
  const id = isId ? name : `_${index}_${name.replace(/[^\w.-]+/g, '_')}`
  const label = name.replace(NOT_XML, '\ufffd')
  const attributes = `id="${id}" inkscape:groupmode="layer" inkscape:label="${escapeAttribute(label)}"`
  if (label === name) return attributes
  const exact = JSON.stringify(name).replace(
    NOT_XML,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  )
  return `${attributes} ${EXACT_LAYER}="${escapeAttribute(exact)}"`
}

/** The elements that were read, in their order. A hole that is only stroked goes with the outline around it. */
function paintedElements(entities: readonly Entity[], margin: number): Element[] {
  return runsOf(entities).flatMap((run) => {
    const styles = run[0].paint!.fill ? [] : [...groupBy(run, styleKey).values()]
    const around = new Map(styles.flatMap((alike) => [...outlinesAround(alike, margin)]))
    const keyOf = (entity: Entity): string => {
      const { paint, layer, color } = around.get(entity) ?? entity
      return `${paint!.element} ${String(color)} ${layer}`
    }
    return [...groupBy(run, keyOf).values()]
  })
}

/** A layer has several groups only where the order of painting leaves it and comes back. */
function groupsOf(elements: readonly Element[]): Element[][] {
  const groups: Element[][] = []
  elements.forEach((element, k) => {
    if (k === 0 || element[0].layer !== elements[k - 1][0].layer) groups.push([])
    groups[groups.length - 1].push(element)
  })
  return groups
}

/** Writes polynomial curves or arcs as SVG at their true size: a group for each layer, a path for each part. */
export function writeSvg(output: Output): string {
  const { entities, tolerance, formatCoordinate, warn } = output
  const isArc = arcTest(output)
  const drawn = projectEntities(entities, warn).filter(({ shape }) => pathsOf(shape).length > 0)

  let rounding = 0
  const format = (value: number): string => {
    const text = formatCoordinate(value)
    rounding = Math.max(rounding, Math.abs(Number(text) - value))
    return text
  }
  const pathElement = (element: Element): string => {
    const data = element.flatMap(({ shape }) => pathsOf(shape)).map((path) => pathData(path, isArc, format))
    return `    <path ${paintAttributes(element[0])} d="${data.join(' ')}"/>`
  }

  // A hole that touches its outline may stick out by the errors of both fits.
  const margin = 2 * tolerance
  const [painted, plain] = [drawn.filter(({ paint }) => paint), drawn.filter(({ paint }) => !paint)]
  const parts = [...groupBy(plain, ({ layer }) => layer).values()].flatMap((members) =>
    gatherHoles(members, margin, warn),
  )
  const named = new Set<string>()
  const groups = groupsOf(paintedElements(painted, margin).concat(parts.map((part) => [part]))).map(
    (group, index) => {
      const [[{ layer }]] = group
      const attributes = layerAttributes(layer, index, named.has(layer))
      named.add(layer)
      return `  <g ${attributes}>\n${joinTexts(group, pathElement, '\n')}\n  </g>`
    },
  )

  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="${SVG_NAMESPACE}" xmlns:inkscape="${INKSCAPE_NAMESPACE}" ${pageAttributes(drawn, rounding, output)}>`,
    ...groups,
    '</svg>\n',
  ].join('\n')
}
