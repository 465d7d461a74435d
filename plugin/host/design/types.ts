import type { Color } from '../../../core/shapes/types'

interface Field {
  /** Letters, digits and underscores, not starting with a digit. */
  name: string
  /** Default: the name. */
  caption?: string
}

/** `min` and `max` belong to the range; `above` and `below` do not. */
export interface ParameterRange {
  /** The least value allowed. */
  min?: number
  /** The greatest value allowed. */
  max?: number
  /** The value must be greater than this. */
  above?: number
  /** The value must be less than this. */
  below?: number
  /** How far a form's arrows move the value. Values between the steps are allowed. */
  step?: number
}

/** A field for a number. */
export interface NumberParameter extends Field, ParameterRange {
  type: 'float' | 'number' | 'int' | 'slider'
  /** The value that the form starts with. */
  initial?: number
  /** The field may be left blank, which gives `undefined`. */
  optional?: boolean
}

/** A field for true or false. */
export interface CheckboxParameter extends Field {
  type: 'checkbox'
  /** The value that the form starts with. */
  initial?: boolean
  /** JSCAD's name for `initial`. */
  checked?: boolean
}

/** One of the values that a choice offers. */
export type ChoiceValue = string | number | boolean

/** A choice among fixed values. */
export interface ChoiceParameter extends Field {
  type: 'choice' | 'radio'
  /** What may be chosen. */
  values: readonly ChoiceValue[]
  /** What the form shows for each value. */
  captions?: readonly string[]
  /** The value that the form starts with. */
  initial?: ChoiceValue
}

/** A field for a colour. */
export interface ColorParameter extends Field {
  type: 'color'
  /** A CSS colour, or `[r, g, b]` or `[r, g, b, a]` from 0 to 1. */
  initial?: string | readonly number[]
}

/** A field for text. */
export interface TextParameter extends Field {
  type: 'text' | 'date' | 'email' | 'url' | 'password'
  /** The value that the form starts with. */
  initial?: string
  /** The most characters allowed. */
  maxLength?: number
  /** What the empty field shows. */
  placeholder?: string
  /** The field's width, in characters. */
  size?: number
}

/** A click on the model, as a ray that a picker takes. */
export interface PickValue {
  /** Where the ray starts. */
  origin: [number, number, number]
  /** Which way it runs. */
  direction: [number, number, number]
  /** How far from the ray a curve may pass and be hit. */
  radius: number
}

/** A field that a click on the model sets. */
export interface PickParameter extends Field {
  type: 'pick'
  /** The ray that the form starts with, also as the text `ox,oy,oz,dx,dy,dz[,radius]`. Default: none. */
  initial?: string | { origin: readonly number[]; direction: readonly number[]; radius?: number } | null
}

/** A heading over the parameters that follow it. It has no value. */
export interface GroupParameter extends Field {
  type: 'group'
  /** Whether the group starts unfolded. */
  initial?: 'open' | 'closed'
}

/** A parameter that has a value: any but a group. */
export type ValueParameter =
  NumberParameter | CheckboxParameter | ChoiceParameter | ColorParameter | TextParameter | PickParameter

/** One entry of a design's form, written as for JSCAD. */
export type ParameterDefinition = ValueParameter | GroupParameter

export type ParameterValue = ChoiceValue | Color | PickValue | null | undefined

/** Values as a host or a command line gives them: of any type, and often text. */
export type RawValues = Readonly<Record<string, unknown>>

type ValueOf<D> = D extends { type: NumberParameter['type'] }
  ? number | (D extends { optional: true } ? undefined : never)
  : D extends { type: 'checkbox' }
    ? boolean
    : D extends { type: 'color' }
      ? [number, number, number, number]
      : D extends { values: readonly (infer V)[] }
        ? V
        : D extends { type: 'pick' }
          ? PickValue | null
          : string

/** A name that is known only at run time must not blur the types of the others. */
type KnownName<D extends ParameterDefinition> = D extends { type: 'group' }
  ? never
  : string extends D['name']
    ? never
    : D['name']

/** What `build` gets for these definitions. */
export type ParameterValues<P extends readonly ParameterDefinition[]> = {
  [D in P[number] as KnownName<D>]: ValueOf<D>
} & (string extends P[number]['name'] ? Record<string, unknown> : unknown)
