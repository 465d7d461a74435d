// What passes between the server of `app` and its loader in the page.
export const APP_ROUTES = {
  /** GET: an `AppStatus`. */
  status: '/status',
  /** GET: the `ProjectFile`s. */
  project: '/project',
} as const

export interface AppStatus {
  /** Differs whenever the project does. */
  revision: string
  /** Why the design fails with its initial values, with the file and line. */
  error: string | null
}

export interface ProjectFile {
  /** From the project's folder, with forward slashes. */
  path: string
  base64: string
}

/** Where the project lies among the files that the web app sees. */
export const PROJECT_FOLDER = '/design'
