// What the command line has chosen. run.mjs sets it before any suite runs.

export const settings = { only: '', cpu: false, step: '' }

/** Whether a row of that name is to be measured. A suite asks before it prepares the row's inputs. */
export const isWanted = (work) => work.toLowerCase().includes(settings.only.toLowerCase())

/** In ms. The processor's time counts every thread, but not the time that other programs take. */
export function now() {
  if (!settings.cpu) return performance.now()
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}
