import type { RouteOutput } from '../../main/api/api.ts';
import type { Bridge } from '../../main/api/bridge.ts';
import type { Connection } from './Connection.ts';

export function bridgeConnection(bridge: Bridge): Connection {
  return {
    async call(name, input) {
      const result = await bridge.call(name, input);
      if (!result.ok) throw new Error(result.message);
      return result.value as RouteOutput<typeof name>;
    },
    subscribe: (listener) => bridge.onEvent(listener),
    // A desktop window ends with its back end, so this connection is never lost.
    onStatus: () => () => undefined,
  };
}
