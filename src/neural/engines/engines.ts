import type { Engine } from './engine.ts';

export const ENGINES = {
  onnxruntime: async (): Promise<Engine> => (await import('./onnxEngine.ts')).onnxEngine,
  tensorflow: async (): Promise<Engine> => (await import('./tensorflow/tensorflowEngine.ts')).tensorflowEngine,
};

export type EngineId = keyof typeof ENGINES;
export const DEFAULT_ENGINE: EngineId = 'onnxruntime';
