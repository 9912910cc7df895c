import type { ReactNode } from 'react';
import { nameNetwork } from './nameNetwork.ts';
import { type OfferedNetwork, useTrainPlace } from './trainPlace.ts';

/** The network that a new run and the advice on curating are about. Put it in a label. */
export function NetworkSelect({
  networks,
  chosen,
}: {
  networks: readonly OfferedNetwork[];
  chosen: string;
}): ReactNode {
  const [, go] = useTrainPlace();
  return (
    <select value={chosen} onChange={({ target }) => go({ network: target.value })}>
      {networks.map(({ id }) => (
        <option key={id} value={id}>
          {nameNetwork(id)}
        </option>
      ))}
    </select>
  );
}
