import { bridgeConnection } from './bridgeConnection.ts';
import type { Connection } from './Connection.ts';
import { ServerConnection } from './ServerConnection.ts';

/** The back end: through the desktop shell's bridge where there is one, else through the server of this page. */
export const api: Connection = window.pinard ? bridgeConnection(window.pinard) : new ServerConnection(location.href);
