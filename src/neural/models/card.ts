import { z } from 'zod';

export const MODEL_FORMAT = 1;

const text = z.string().max(4000);
const count = z.number().int().nonnegative();

const listedRecording = z.object({
  name: text,
  subject: text,
  seconds: z.number().nonnegative(),
  /** Of each stretch that was used, by which the signal is known under any name: see `data/fingerprint.ts`. */
  fingerprints: z.array(z.base64().max(4000)).optional(),
});

const dataSchema = z.object({
  /** What it learnt from, a line a source. */
  sources: z.array(text),
  /** What the network was taught to give. */
  target: text,
  credit: z.array(text),
  trainedOn: z.array(listedRecording),
  heldOut: z.array(listedRecording),
});

/** A figure on a recording or a simulated set whose subjects the model never saw. */
const scoreSchema = z.object({ on: text, measure: text, value: z.number() });

/** `card.json`: what a model is and how it came about. */
export const cardSchema = z.object({
  format: z.number().int().positive(),
  network: text,
  options: z.record(text, z.union([z.number(), text, z.boolean()])),
  paper: text,
  architecture: text,
  /** How many numbers the exported network has learnt. */
  parameters: count,
  choices: z.array(text),
  /** The SHA-256 of `weights.safetensors`, by which the model is known. */
  id: z.string().regex(/^[0-9a-f]{64}$/),
  /** The SHA-256 of `model.onnx`. */
  onnxHash: z.string().regex(/^[0-9a-f]{64}$/),
  /** The ids of the models that it was trained from, the nearest first. */
  ancestors: z.array(text),
  data: dataSchema,
  training: z.object({
    command: text,
    seed: z.number().int(),
    steps: count,
    batchSize: count,
    engine: text,
    device: text,
    processorS: z.number().nonnegative(),
    validationLoss: z.number(),
    pinard: text,
    finished: text,
  }),
  scores: z.array(scoreSchema),
});

export type Card = z.infer<typeof cardSchema>;
export type CardData = z.infer<typeof dataSchema>;
export type ListedRecording = z.infer<typeof listedRecording>;
export type CardScore = z.infer<typeof scoreSchema>;
