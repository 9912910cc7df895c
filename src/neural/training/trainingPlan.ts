import type { Settings } from '../../core/extraction/method.ts';
import type { Material } from '../data/material.ts';
import type { Device, DeviceChoice } from '../engines/device.ts';
import type { EngineId } from '../engines/engines.ts';
import type { CardData, CardScore } from '../models/card.ts';
import type { Network, RunModel } from '../network.ts';

export interface TrainingData {
  readonly training: Material;
  /** Of other subjects than `training`. */
  readonly validation: Material;
  readonly description: CardData;
}

export interface TrainingPlan {
  readonly network: Network;
  /** The network's options that differ from its defaults, or from those of the model in `from`. */
  readonly options?: Settings;
  readonly data: TrainingData;
  /** The model's folder, which appears once it is whole. Until then the checkpoint lies beside it. */
  readonly out: string;
  /** The folder of a model to start from. */
  readonly from?: string;
  readonly seed: number;
  readonly steps?: number;
  readonly batchSize?: number;
  /** Multiplies the recipe's learning rates. */
  readonly learningRateScale?: number;
  readonly engine?: EngineId;
  readonly device?: DeviceChoice;
  readonly threads?: number;
  /** For the card: the command that repeats this run. */
  readonly command: string;
  /** For the card: scores the finished model on the held-out subjects. */
  readonly score?: (run: RunModel) => Promise<CardScore[]>;
}

export interface TrainingWatcher {
  /** Stops the run after the step in hand, with a checkpoint from which the same plan resumes. */
  readonly signal?: AbortSignal;
  /** Called about once a second, and after each validation. */
  readonly onProgress?: (progress: TrainingProgress) => void;
  /** Receives what the user should know: a resumed run, a fallback, a halved batch. */
  readonly onNote?: (note: string) => void;
}

export interface CurvePoint {
  readonly step: number;
  readonly phase: string;
  /** Each loss's mean since the point before. */
  readonly losses: Readonly<Record<string, number>>;
  readonly validationLoss: number;
}

export interface TrainingProgress {
  readonly step: number;
  readonly steps: number;
  readonly phase: string;
  readonly device: Device;
  /** At the pace of the recent steps. */
  readonly secondsLeft: number;
  /** From the first step, also after a resumption. */
  readonly curve: readonly CurvePoint[];
  /** The first validation window at the curve's last point, each with its channels interleaved. */
  readonly sample?: { readonly input: Float32Array; readonly target: Float32Array; readonly output: Float32Array };
}
