// What the user has chosen for a file. A tab finds its own choices after a reload, and a new tab the latest of any.
const STORES = ['sessionStorage', 'localStorage'] as const

const keyOf = (file: string, topic: string): string => `jscad-rational ${file} ${topic}`

export function recall(file: string, topic: string): unknown {
  try {
    const texts = STORES.map((store) => window[store].getItem(keyOf(file, topic)))
    return JSON.parse(texts.find((text) => text !== null) ?? 'null')
  } catch {
    return null
  }
}

export function remember(file: string, topic: string, value: unknown): void {
  for (const store of STORES) {
    try {
      // First, so that a value which finds no room leaves no older one behind.
      window[store].removeItem(keyOf(file, topic))
      window[store].setItem(keyOf(file, topic), JSON.stringify(value))
    } catch {
      // The store is full or blocked, and the choice lasts as long as the page.
    }
  }
}
