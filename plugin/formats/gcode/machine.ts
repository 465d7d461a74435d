// Validation of the options that only G-code has.
import { checkNumber, refuse } from '../../../core/numeric/checks'
import { checkCommands } from './commands'

export interface MachineOptions {
  /** G-code only: the cutting speed in mm a minute, or inches a minute for a drawing in inches. Default: 1000 or 40. */
  feed?: number
  /** G-code only: the lines that start a cut. Default: `'M3'`. */
  toolOn?: string
  /** G-code only: the lines that end a cut. Default: `'M5'`. */
  toolOff?: string
}

export type MachineNames = Record<keyof MachineOptions, string>

export const MACHINE_OPTIONS: MachineNames = { feed: 'feed', toolOn: 'toolOn', toolOff: 'toolOff' }

export const DEFAULT_MACHINE = { feed: { mm: 1000, in: 40 }, toolOn: 'M3', toolOff: 'M5' }

/** GRBL's 8 digits hold these, and no machine is slower or faster. */
const FEEDS = { least: 0.001, most: 1e6 }

function checkFeed(name: string, value: unknown): number {
  const feed = checkNumber(name, value)
  const { least, most } = FEEDS
  return feed >= least && feed <= most
    ? feed
    : refuse(name, `a positive number from ${least} to ${most}`, feed)
}

/** `names` are those that the caller knows the options by. */
export const checkMachine = (
  { feed, toolOn, toolOff }: Partial<Record<keyof MachineOptions, unknown>>,
  names: MachineNames,
): MachineOptions => ({
  feed: feed === undefined ? undefined : checkFeed(names.feed, feed),
  toolOn: toolOn === undefined ? undefined : checkCommands(names.toolOn, toolOn, true),
  toolOff: toolOff === undefined ? undefined : checkCommands(names.toolOff, toolOff, false),
})
