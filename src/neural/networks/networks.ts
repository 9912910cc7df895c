import { InputError } from '../../core/InputError.ts';
import type { Network } from '../network.ts';
import { beatNet } from './beatNet/beatNet.ts';
import { cblsCycleGan } from './cblsCycleGan/cblsCycleGan.ts';
import { cnnEnsemble } from './cnnEnsemble/cnnEnsemble.ts';
import { attentionUnet } from './complexUnet/attentionUnet.ts';
import { complexUnet } from './complexUnet/complexUnet.ts';
import { unet } from './complexUnet/unet.ts';
import { cycleGan1d } from './cycleGan1d/cycleGan1d.ts';
import { discoGan } from './discoGan/discoGan.ts';

/** Each can be trained, and has a shipped model in `models/ID`. All but the first are offered as methods. */
export const NETWORKS: readonly Network[] = [
  beatNet,
  cblsCycleGan,
  cycleGan1d,
  complexUnet,
  unet,
  attentionUnet,
  discoGan,
  cnnEnsemble,
];

export function findNetwork(id: string): Network {
  const network = NETWORKS.find((candidate) => candidate.id === id);
  if (network) return network;
  throw new InputError(`There is no network "${id}". Choose one of: ${NETWORKS.map((known) => known.id).join(', ')}.`);
}
