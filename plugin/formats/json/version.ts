import { isSolid } from '../../../core/shapes/parts'
import type { Shape } from '../../../core/shapes/types'
import type { Entity } from '../drawing'

export const JSON_FORMAT = 'jscad-rational'

/** Every earlier version must stay readable. Each has a frozen sample among the tests. */
export const JSON_VERSION = 2

/** The earliest version that holds the shapes, so that earlier releases open what they can. Version 2 added solids. */
export const versionFor = (entities: readonly Entity<Shape>[]): number =>
  entities.some(({ shape }) => isSolid(shape)) ? 2 : 1
