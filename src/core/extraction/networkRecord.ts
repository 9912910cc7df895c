import { RECONSTRUCTED_COMMENT } from '../formats/reconstructedMark.ts';

/** The networks that decide a result. A model is known by the SHA-256 of its weights. */
export interface NetworkIds {
  /** Null if the method uses no network. */
  readonly model: string | null;
  readonly denoiser: { readonly method: string; readonly version: string; readonly model: string } | null;
}

/** What a result keeps of the networks that made it. */
export interface NetworkRecord extends NetworkIds {
  /** Where they ran, such as `cpu` or `cuda`. */
  readonly device: string;
  /** How the channels were fitted to a network that expects another number of them. */
  readonly channelNotes: readonly string[];
  /** Whether `model` only weighed the beats, and left the fetal ECG as it was measured. */
  readonly findsBeatsOnly?: true;
  /** In a study, a warning for each model that learnt from this recording or its subject. It names recordings. */
  readonly trainedOn?: { readonly model?: string; readonly denoiser?: string };
}

/** Goes wherever a network's waveform is shown or written. */
export const RECONSTRUCTED_NOTE = `${RECONSTRUCTED_COMMENT}, which can draw a beat or a wave that was never measured.`;

/** Whether a network drew or denoised a result's fetal ECG. */
export function isReconstructed(networks?: NetworkRecord): boolean {
  return networks !== undefined && (networks.denoiser !== null || !networks.findsBeatsOnly);
}

/** Such as `model 1a2b…, denoised by discogan 1 with model 3c4d…, on cpu`. */
export function describeNetworks({ device, model, denoiser }: NetworkRecord, idLength?: number): string {
  return [
    model && `model ${model.slice(0, idLength)}`,
    denoiser && `denoised by ${denoiser.method} ${denoiser.version} with model ${denoiser.model.slice(0, idLength)}`,
    `on ${device}`,
  ]
    .filter(Boolean)
    .join(', ');
}
