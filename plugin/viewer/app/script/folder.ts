// A project, as the entries of a folder that was dropped on the web app.
import { PROJECT_FOLDER, type ProjectFile } from '../protocol'

export interface Entry {
  name: string
  fullPath: string
  isFile?: true
  file?: (use: (file: File) => void) => void
  isDirectory?: true
  entries?: Entry[]
}

/** The app finds a file by its `fullPath`, and passes over a `name` that starts with a dot. */
const visible = (name: string): string => name.replace(/^\./, '_')

function fileEntry(name: string, fullPath: string, base64: string): Entry {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
  // It also passes over a file that has no type.
  const file = new File([bytes], name, { type: 'application/octet-stream' })
  return { name: visible(name), fullPath, isFile: true, file: (use) => use(file) }
}

export function entriesOf(files: readonly ProjectFile[]): Entry[] {
  const top: Entry[] = []
  for (const { path, base64 } of files) {
    const names = path.split('/')
    const fileName = names.pop()!
    let [entries, fullPath] = [top, PROJECT_FOLDER]
    for (const name of names) {
      fullPath += `/${name}`
      let folder = entries.find((entry) => entry.fullPath === fullPath)
      if (!folder) entries.push((folder = { name: visible(name), fullPath, isDirectory: true, entries: [] }))
      entries = folder.entries!
    }
    entries.push(fileEntry(fileName, `${fullPath}/${fileName}`, base64))
  }
  return top
}
