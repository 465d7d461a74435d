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

export interface ProjectModule {
  /** Of a CommonJS function. */
  body: string
  /** The module that each of its requests stands for. Any other is left to the app. */
  requests: Record<string, string>
  /** If it is part of a copy of `@jscad/modeling` that is to be exact, that copy's main module. */
  modeling?: string
}

/** What runtime.ts runs. A module is named by its path among the files that the web app sees. */
export interface ProjectModules {
  main: string
  modules: Record<string, ProjectModule>
  exactness: 'plain' | 'exact' | 'strict'
  /** The parameters of the design's comments. */
  declared: readonly unknown[]
}

/** Where the project lies among the files that the web app sees. */
export const PROJECT_FOLDER = '/design'
