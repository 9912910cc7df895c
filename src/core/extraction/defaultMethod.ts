/** Apart from the registry, so that naming the default does not load every method. */
export const DEFAULT_METHOD_ID = 'tracker';
