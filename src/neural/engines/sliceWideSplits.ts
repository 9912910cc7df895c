import onnxProto, { type onnx as Onnx } from 'onnx-proto';

const { onnx } = onnxProto;

/** WebGPU promises a shader eight buffers, and its Split takes one for the input and one for each part. */
const MOST_PARTS = 7;

/** The same traced model, with a Slice for each part of every Split that WebGPU would fail on. */
export function sliceWideSplits(bytes: Uint8Array): Uint8Array {
  const model = onnx.ModelProto.decode(bytes);
  const graph = model.graph as Onnx.GraphProto;
  const constants = new Map(graph.initializer.map(({ name, rawData }) => [name, rawData]));

  const integer = (value: bigint): string => {
    const name = `sliceAt${value}`;
    if (!constants.has(name)) {
      const rawData = new Uint8Array(BigInt64Array.of(value).buffer);
      constants.set(name, rawData);
      graph.initializer.push({ name, dataType: onnx.TensorProto.DataType.INT64, dims: [1], rawData });
    }
    return name;
  };

  graph.node = graph.node.flatMap((node): Onnx.INodeProto[] => {
    const { opType, input, output, attribute } = node as Onnx.NodeProto;
    const sizeBytes = constants.get(input[1]);
    if (opType !== 'Split' || output.length <= MOST_PARTS || !sizeBytes) return [node];
    const sizes = new BigInt64Array(Uint8Array.from(sizeBytes).buffer);
    const axis = integer(BigInt(String(attribute.find(({ name }) => name === 'axis')?.i ?? 0)));
    let end = 0n;
    return output.map((part, i) => {
      const start = end;
      end += sizes[i];
      return { opType: 'Slice', input: [input[0], integer(start), integer(end), axis], output: [part] };
    });
  });
  return onnx.ModelProto.encode(model).finish();
}
