/** What a route may use. */
export type ApiContext = Record<string, never>;
