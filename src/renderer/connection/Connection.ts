import type { RouteInput, RouteName, RouteOutput } from '../../main/api/api.ts';
import type { ApiEvent } from '../../main/api/model.ts';

export type ConnectionStatus = 'connected' | 'lost';

/** `advice` says what to do about a lost connection. */
export type StatusListener = (status: ConnectionStatus, advice: string) => void;

/** The back end as the screens see it. Each listening method returns a function that stops the listening. */
export interface Connection {
  /** Rejects with an error whose message is for the user. */
  call<Name extends RouteName>(name: Name, input: RouteInput<Name>): Promise<RouteOutput<Name>>;
  subscribe(listener: (event: ApiEvent) => void): () => void;
  /** Reports changes only; a page starts as connected. Events are missed while it is lost, so fetch again after. */
  onStatus(listener: StatusListener): () => void;
}
