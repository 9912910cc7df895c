import { arch, availableParallelism, platform, totalmem } from 'node:os';
import { VERSION } from '../../../core/version.ts';
import { describeFailure } from '../../../main/describeFailure.ts';
import { findModel } from '../../../main/methods/findModel.ts';
import type { Device, DeviceChoice } from '../../../neural/engines/device.ts';
import type { EngineId } from '../../../neural/engines/engines.ts';
import { asSentence } from '../../../neural/engines/obstacles.ts';
import { type DeviceSurvey, surveyDevices } from '../../../neural/engines/surveyDevices.ts';
import { tryApart } from '../../../neural/engines/trial/tryApart.ts';
import { NETWORKS } from '../../../neural/networks/networks.ts';
import { sizeOf } from '../../../neural/shape.ts';

/** The reason also says how to mend it. */
type Standing<Id, Facts> = { readonly id: Id } & (
  ({ readonly works: true } & Facts) | { readonly works: false; readonly reason: string }
);

type EngineStanding = Standing<EngineId, { readonly version: string; readonly devices: readonly Device[] }>;
type ModelStanding = Standing<string, { readonly hash: string; readonly parameters: number; readonly device: Device }>;

export interface Examination extends DeviceSurvey {
  readonly version: string;
  readonly machine: { platform: string; arch: string; node: string; cores: number; memoryGb: number };
  readonly engines: readonly EngineStanding[];
  readonly models: readonly ModelStanding[];
}

/** Tries every engine, device and shipped model. The models are run on `device`. */
export async function examine(device: DeviceChoice): Promise<Examination> {
  const survey = await surveyDevices();
  const engines = [await examineOnnxruntime(survey), await examineTensorflow()];
  const models: ModelStanding[] = [];
  for (const { id } of NETWORKS) models.push(await examineModel(id, device));
  const memoryGb = Math.round(totalmem() / 1e8) / 10;
  const machine = {
    platform: platform(),
    arch: arch(),
    node: process.versions.node,
    cores: availableParallelism(),
    memoryGb,
  };
  return { version: VERSION, machine, engines, ...survey, models };
}

async function examineOnnxruntime({ devices }: DeviceSurvey): Promise<EngineStanding> {
  const id = 'onnxruntime';
  const cpu = devices.find((device) => device.id === 'cpu');
  if (cpu && !cpu.works) return { id, works: false, reason: `${cpu.reason} ${cpu.advice}` };
  const { onnxruntime } = await import('../../../neural/engines/onnxruntime.ts');
  const working = devices.filter(({ works }) => works).map((device) => device.id);
  return { id, works: true, version: onnxruntime.env.versions.common, devices: working };
}

async function examineTensorflow(): Promise<EngineStanding> {
  const id = 'tensorflow';
  const outcome = await tryApart(id);
  if ('failure' in outcome) return { id, works: false, reason: asSentence(outcome.failure) };
  const { version, usesGpu } = outcome.value;
  return { id, works: true, version, devices: usesGpu ? ['cpu', 'cuda'] : ['cpu'] };
}

/** Checks both of its files against the card, and runs it on one window. */
async function examineModel(id: string, choice: DeviceChoice): Promise<ModelStanding> {
  try {
    const model = await findModel(id);
    model.readWeights();
    const { openSession } = await import('../../../neural/engines/openSession.ts');
    const { sessionRunner } = await import('../../../neural/inference/sessionRunner.ts');
    const open = await openSession(model.readOnnx(), { device: choice });
    try {
      const [input] = open.session.inputMetadata;
      const length = sizeOf(input.isTensor ? input.shape.slice(1).map(Number) : []);
      const [output] = await sessionRunner(open)([new Float32Array(length).map((_, i) => Math.sin(i))]);
      if (!output.every(Number.isFinite)) {
        return { id, works: false, reason: `On ${open.device} its output is not finite. Choose another device.` };
      }
      return { id, works: true, hash: model.card.id, parameters: model.card.parameters, device: open.device };
    } finally {
      await open.session.release();
    }
  } catch (error) {
    return { id, works: false, reason: describeFailure(error) };
  }
}
