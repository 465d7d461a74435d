export const JSON_FORMAT = 'jscad-rational'

/** Every earlier version must stay readable. Each has a frozen sample among the tests. */
export const JSON_VERSION = 1
