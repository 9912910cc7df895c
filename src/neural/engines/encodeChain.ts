import onnxProto, { type onnx as Onnx } from 'onnx-proto';

const { onnx } = onnxProto;
const FLOAT = onnx.TensorProto.DataType.FLOAT;

/** A node, and the constant that is its second input. */
export interface Link {
  readonly op: string;
  readonly weights?: { readonly dims: number[]; readonly values: Float32Array };
}

/** An ONNX model that passes `x` through each link in turn to give `y`. A name in `shape` is an axis of any length. */
export function encodeChain(shape: readonly (number | string)[], links: readonly Link[]): Uint8Array {
  const nameAt = (index: number): string => (index === 0 ? 'x' : index === links.length ? 'y' : `after${index}`);
  const dim = shape.map((size) => (typeof size === 'number' ? { dimValue: size } : { dimParam: size }));
  const graph: Onnx.IGraphProto = {
    name: 'chain',
    input: [{ name: 'x', type: { tensorType: { elemType: FLOAT, shape: { dim } } } }],
    output: [{ name: 'y', type: { tensorType: { elemType: FLOAT } } }],
    node: links.map(({ op, weights }, index) => ({
      opType: op,
      input: weights ? [nameAt(index), `weights${index}`] : [nameAt(index)],
      output: [nameAt(index + 1)],
    })),
    initializer: links.flatMap(({ weights }, index) => {
      if (!weights) return [];
      const rawData = new Uint8Array(weights.values.slice().buffer);
      return [{ name: `weights${index}`, dataType: FLOAT, dims: weights.dims, rawData }];
    }),
  };
  return onnx.ModelProto.encode({ irVersion: 8, opsetImport: [{ version: 17 }], graph }).finish();
}
