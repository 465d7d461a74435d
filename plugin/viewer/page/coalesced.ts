/** Runs one job at a time. Whatever is asked for meanwhile leads to one more run. */
export function coalesced(job: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false]
  const ask = (): void => {
    isWanted = isRunning
    if (isRunning) return
    isRunning = true
    void job().finally(() => {
      isRunning = false
      if (isWanted) ask()
    })
  }
  return ask
}
