/** What the API returns about models and their training. Screens import these as types. */
import type { Settings } from '../../core/extraction/method.ts';
import type { Card, CardData, ListedRecording } from '../../neural/models/card.ts';
import type { CurvePoint } from '../../neural/training/trainingPlan.ts';

export type { CurvePoint };

export interface ModelSummary {
  /** The SHA-256 of its weights. */
  readonly id: string;
  readonly network: string;
  /** Unique among the study's own. A shipped model is named `shipped`. */
  readonly name: string;
  readonly origin: 'shipped' | 'trained' | 'imported';
  readonly addedBy: string | null;
  readonly addedAt: string | null;
  /** Whether the study's runs of its network use it unless told otherwise. */
  readonly isDefault: boolean;
  /** The ids of the models that it was trained from, the nearest first. */
  readonly ancestors: readonly string[];
  readonly options: Settings;
  /** Null if its card cannot be read. */
  readonly steps: number | null;
}

export interface Promotion {
  readonly id: number;
  readonly network: string;
  readonly kind: 'promote' | 'roll-back';
  /** The default from then on. Null for the shipped model. */
  readonly modelId: string | null;
  readonly modelName: string;
  readonly annotator: string;
  /** ISO 8601, UTC. */
  readonly at: string;
}

export type ShownRecording = Omit<ListedRecording, 'fingerprints'>;

export interface ShownCard extends Omit<Card, 'data'> {
  readonly data: Omit<CardData, 'trainedOn' | 'heldOut'> & Record<'trainedOn' | 'heldOut', ShownRecording[]>;
}

/** A new model beside the one that was the default when it was trained. More is better in every measure. */
export interface ModelComparison {
  /** Null if there was none, or it could not be run. */
  readonly old: { readonly id: string; readonly name: string } | null;
  readonly rows: readonly ComparisonRow[];
}

export interface ComparisonRow {
  /** A held-out recording's name, or a set of simulated subjects. */
  readonly on: string;
  readonly measure: string;
  readonly isRecording: boolean;
  readonly oldValue: number | null;
  readonly newValue: number;
  /** The old model trained on this signal or its subject, so its figure flatters it. */
  readonly seenByOld: boolean;
}

export interface TrainingSummary {
  readonly id: number;
  readonly network: string;
  /** Of the model that it gives. */
  readonly name: string;
  readonly state: 'waiting' | 'running' | 'pausing' | 'paused' | 'failed' | 'done';
  readonly error: string | null;
  readonly modelId: string | null;
  readonly startedBy: string;
  readonly startedAt: string;
}

/** What the job last reported. */
export interface TrainingStatus {
  readonly stage: 'preparing' | 'training' | 'comparing';
  readonly step: number;
  /** Null until the first step. */
  readonly pass: { readonly steps: number; readonly phase: string; readonly device: string } | null;
  readonly secondsLeft: number | null;
  readonly curve: readonly CurvePoint[];
  /** The first channel of a held-out window, in the network's own unit. */
  readonly sample: Readonly<Record<'input' | 'target' | 'output', readonly number[]>> | null;
  readonly notes: readonly string[];
}

export interface TrainingDetail extends TrainingSummary {
  readonly status: TrainingStatus;
  readonly comparison: ModelComparison | null;
}

export interface CurationAdvice {
  /** Whose doubts these are: the network itself, or the default method for a network that finds no beats. */
  readonly method: string;
  /** Least sure first. */
  readonly stretches: readonly {
    readonly recordingId: number;
    readonly recording: string;
    readonly subject: string;
    readonly startS: number;
    readonly endS: number;
    /** The share of its time that is in doubt, with each part weighted by the chance of an error there. */
    readonly doubt: number;
    readonly reasons: readonly string[];
    /** Whether nothing of its subject is curated yet. */
    readonly isNewSubject: boolean;
  }[];
  /** The recordings that the current model has not been run on. */
  readonly unrunIds: readonly number[];
}
