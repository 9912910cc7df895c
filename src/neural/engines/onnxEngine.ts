import { trace } from '../tracing/trace.ts';
import { chooseDevice } from './chooseDevice.ts';
import type { Engine } from './engine.ts';
import { noteOnce } from './noteOnce.ts';
import { onnxruntime } from './onnxruntime.ts';
import { openSession } from './openSession.ts';
import { SessionState } from './SessionState.ts';

/** Inputs, outputs and both ends of the state share one name space in the graph. */
const [INPUT, OUTPUT, STATE, NEXT] = ['input:', 'output:', 'state:', 'next:'];

/** Traces a program once into an ONNX graph, and runs that graph. */
export const onnxEngine: Engine = {
  async start(program, initial, options) {
    const shapes = {
      ...prefixed(INPUT, program.inputs, (shape) => shape),
      ...prefixed(STATE, initial, ({ length }) => [length]),
    };
    const graph = trace(shapes, (tensors) => {
      const { outputs, state } = program.run(under(INPUT, tensors, same), under(STATE, tensors, same));
      return { ...prefixed(OUTPUT, outputs, same), ...prefixed(NEXT, state, same) };
    });
    const resident = Object.keys(initial).map((name) => NEXT + name);
    const { session, device } = await openSession(graph.encode(), options, resident);
    // Before hours of training, it is worth a line even that there is no GPU.
    const chosen = await chooseDevice(options.device);
    if (chosen.reason) noteOnce(options.onNote, `Device: ${chosen.device}. ${chosen.reason}`);
    const state = new SessionState(initial);
    return {
      device,
      async run(inputs) {
        const feeds = prefixed(INPUT, program.inputs, (shape, name) => new onnxruntime.Tensor(inputs[name], shape));
        const results = await session.run({ ...feeds, ...prefixed(STATE, state.tensors, same) });
        state.replace(under(NEXT, results, same));
        return under(OUTPUT, results, ({ data }) => data as Float32Array);
      },
      readState: () => state.read(),
      async close() {
        await state.close();
        await session.release();
      },
    };
  },
};

function same<Value>(value: Value): Value {
  return value;
}

function prefixed<From, To>(
  prefix: string,
  record: Readonly<Record<string, From>>,
  convert: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [prefix + name, convert(value, name)]));
}

function under<From, To>(
  prefix: string,
  record: Readonly<Record<string, From>>,
  convert: (value: From) => To,
): Record<string, To> {
  const entries = Object.entries(record).filter(([name]) => name.startsWith(prefix));
  return Object.fromEntries(entries.map(([name, value]) => [name.slice(prefix.length), convert(value)]));
}
