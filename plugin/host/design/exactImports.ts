// What a design gets for its imports of JSCAD under `--exact`. JSCAD itself is not changed, so its functions go on
// calling each other.
import { isRecord } from '../../../core/numeric/checks'
import { isShape } from '../../../core/shapes/validate'
import type { InexactWarning } from '../register/exact/warnings'
import type { HostFunction, Modeling } from '../register/host'
import type { register } from '../register/register'
import type { toGeometry } from '../toGeometry'

/** It is handed in, for the command loads it late. */
export interface Library {
  register: typeof register
  toGeometry: typeof toGeometry
}

/** The files of `@jscad/modeling` whose functions take geometry. */
const GEOMETRY_FILE = /[\\/]src[\\/](operations|geometries|measurements)[\\/]/

/** The whole of `@jscad/modeling` once more. */
const BUNDLE = /[\\/]dist[\\/]jscad-modeling[^\\/]*$/

const holdsShape = (value: unknown): boolean =>
  Array.isArray(value) ? value.some(holdsShape) : isShape(value)

export class ExactImports {
  /** From each namespace and function of JSCAD to the exact one. */
  private readonly counterparts = new Map<unknown, unknown>()

  constructor(
    private readonly library: Library,
    private readonly onWarning: (warning: InexactWarning) => void,
  ) {}

  /** Stands for what `file`, which is part of `modeling`, has `exported`. */
  ofModeling(modeling: Modeling, file: string, exported: unknown): unknown {
    if (!this.counterparts.has(modeling))
      this.pair(modeling, this.library.register(modeling, { exact: true, onWarning: this.onWarning }))
    if (BUNDLE.test(file)) return this.counterparts.get(modeling)
    if (!this.counterparts.has(exported)) {
      const counterpart = (value: unknown, name: string): unknown =>
        this.counterparts.get(value) ??
        (typeof value === 'function' && GEOMETRY_FILE.test(file)
          ? this.onMeshes(value as HostFunction, name)
          : value)
      const exact =
        isRecord(exported) && !Array.isArray(exported)
          ? Object.fromEntries(
              Object.entries(exported).map(([name, value]) => [name, counterpart(value, name)]),
            )
          : counterpart(exported, file.replace(/^.*[\\/]|\.js$/g, ''))
      this.counterparts.set(exported, exact)
    }
    return this.counterparts.get(exported)
  }

  private pair(original: unknown, exact: unknown): void {
    if (Object(original) !== original || this.counterparts.has(original)) return
    this.counterparts.set(original, exact)
    if (original === exact || !isRecord(original) || !isRecord(exact)) return
    for (const name of Object.keys(original)) this.pair(original[name], exact[name])
  }

  /** For a function that JSCAD does not export, and that `register` therefore does not know. */
  private onMeshes(original: HostFunction, name: string): HostFunction {
    const meshed = (value: unknown): unknown =>
      isShape(value)
        ? this.library.toGeometry({}, value)
        : Array.isArray(value) && holdsShape(value)
          ? value.map(meshed)
          : value
    const warn = (): void => {
      const cause = 'it is internal to JSCAD, and has no exact form'
      const { stack = '' } = new Error('inexact')
      const message = `${name} was done on a mesh: ${cause}`
      this.onWarning({ code: 'inexact', message, function: name, cause, stack })
    }
    return new Proxy(original, {
      apply: (_original, self, args: unknown[]): unknown => {
        if (holdsShape(args)) warn()
        return Reflect.apply(original, self, args.map(meshed))
      },
    })
  }
}
