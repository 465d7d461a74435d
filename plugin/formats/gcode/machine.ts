// Validation of the options that only G-code has.
import { checkInRange, checkInteger, checkNumber, refuse } from '../../../core/numeric/checks'
import { checkCommands } from './commands'

export interface MachineOptions {
  /** G-code only: the cutting speed in mm a minute, or inches a minute for a drawing in inches. Default: 1000 or 40. */
  feed?: number
  /** G-code only: the laser's power or the spindle's speed, which is written as the S word of `toolOn`. */
  power?: number
  /** G-code only: how many times each path is cut. Default: 1. */
  passes?: number
  /** G-code only: the lines that start a cut. Default: `'M3'`. */
  toolOn?: string
  /** G-code only: the lines that end a cut. Default: `'M5'`. */
  toolOff?: string
}

/** Gives what the caller knows an option by. */
export type MachineNames = (option: keyof MachineOptions) => string

export const MACHINE_OPTIONS: Record<keyof MachineOptions, string> = {
  feed: 'feed',
  power: 'power',
  passes: 'passes',
  toolOn: 'toolOn',
  toolOff: 'toolOff',
}

export const DEFAULT_MACHINE = { feed: { mm: 1000, in: 40 }, toolOn: 'M3', toolOff: 'M5' }

/** GRBL's 8 digits hold these, and no machine is slower or faster. */
const FEEDS = { least: 0.001, most: 1e6 }

/** More than any spindle's revolutions a minute. */
const MOST_POWER = 1e6

const MOST_PASSES = 1000

function checkFeed(name: string, value: unknown): number {
  const feed = checkNumber(name, value)
  const { least, most } = FEEDS
  return feed >= least && feed <= most
    ? feed
    : refuse(name, `a positive number from ${least} to ${most}`, feed)
}

export const checkMachine = (
  { feed, power, passes, toolOn, toolOff }: Partial<Record<keyof MachineOptions, unknown>>,
  nameOf: MachineNames,
): MachineOptions => ({
  feed: feed === undefined ? undefined : checkFeed(nameOf('feed'), feed),
  power: power === undefined ? undefined : checkInRange(nameOf('power'), power, 0, MOST_POWER),
  passes: passes === undefined ? undefined : checkInteger(nameOf('passes'), passes, 1, MOST_PASSES),
  toolOn: toolOn === undefined ? undefined : checkCommands(nameOf('toolOn'), toolOn, true),
  toolOff: toolOff === undefined ? undefined : checkCommands(nameOf('toolOff'), toolOff, false),
})
