/** A call that got no answer. It may or may not have taken effect. */
export class ConnectionLost extends Error {}
