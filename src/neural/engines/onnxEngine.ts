import { Tensor } from 'onnxruntime-node';
import { trace } from '../tracing/trace.ts';
import type { Engine } from './engine.ts';
import { openSession } from './openSession.ts';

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
      const same = <Value>(value: Value): Value => value;
      const { outputs, state } = program.run(under(INPUT, tensors, same), under(STATE, tensors, same));
      return { ...prefixed(OUTPUT, outputs, same), ...prefixed(NEXT, state, same) };
    });
    const { session, device } = await openSession(graph.encode(), options);
    let state: Record<string, Tensor> = prefixed(STATE, initial, (values) => new Tensor(values));
    return {
      device,
      async run(inputs) {
        const feeds = prefixed(INPUT, program.inputs, (shape, name) => new Tensor(inputs[name], shape));
        const results = await session.run({ ...feeds, ...state });
        state = prefixed(STATE, initial, (_, name) => results[NEXT + name]);
        return under(OUTPUT, results, ({ data }) => data as Float32Array);
      },
      readState: () => Promise.resolve(under(STATE, state, ({ data }) => data as Float32Array)),
      close: () => session.release(),
    };
  },
};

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
