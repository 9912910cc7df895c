/** What the loopback server and its page agree on. */

/** POST a route's encoded input to this path followed by the route's name. A failure comes back as plain text. */
export const CALL_PATH = '/api/call/';

/** An endless response of events, as one line of JSON each. */
export const EVENTS_PATH = '/api/events';

/** The server sends an empty line this often, so that the page notices a tunnel that has silently died. */
export const HEARTBEAT_MS = 1000;
