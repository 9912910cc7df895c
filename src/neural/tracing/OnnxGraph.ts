import { createHash } from 'node:crypto';
import onnxProto, { type onnx as Onnx } from 'onnx-proto';
import type { Shape } from '../shape.ts';

const { onnx } = onnxProto;
const { FLOAT, INT32, INT64, BOOL } = onnx.TensorProto.DataType;
export const ELEMENT_TYPES = { float32: FLOAT, int32: INT32, bool: BOOL };

/** Old enough that every provider knows its operators. */
const OPSET = 17;
const IR_VERSION = 8;

/** ONNX tells whole numbers from fractions, and JavaScript does not: a plain number is whole. */
export type Attributes = Readonly<Record<string, number | string | readonly number[] | { readonly float: number }>>;

/** A named axis is free. */
type DeclaredShape = readonly (number | string)[];
type Values = Float32Array | Int32Array | BigInt64Array | Uint8Array;

/** An ONNX graph under construction. Values are known by their names. Asking twice for the same node gives it once. */
export class OnnxGraph {
  readonly #nodes: Onnx.INodeProto[] = [];
  readonly #constants: Onnx.ITensorProto[] = [];
  readonly #inputs: Onnx.IValueInfoProto[] = [];
  readonly #outputs: Onnx.IValueInfoProto[] = [];
  readonly #known = new Map<string, string[]>();

  input(name: string, shape: DeclaredShape): string {
    this.#inputs.push(declaration(name, shape));
    return name;
  }

  output(name: string, value: string, shape: DeclaredShape): void {
    this.#nodes.push({ opType: 'Identity', input: [value], output: [name] });
    this.#outputs.push(declaration(name, shape));
  }

  constant(values: Values, shape: Shape): string {
    const rawData = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    const dataType = elementType(values);
    const key = `${dataType} ${shape.join()} ${createHash('sha256').update(rawData).digest('base64')}`;
    return this.#once(key, 1, ([name]) => this.#constants.push({ name, dataType, dims: [...shape], rawData }))[0];
  }

  scalar(value: number): string {
    return this.constant(Float32Array.of(value), []);
  }

  /** A list of axes or sizes, as operators take them. */
  integers(values: readonly number[]): string {
    return this.constant(BigInt64Array.from(values, BigInt), [values.length]);
  }

  node(opType: string, inputs: readonly string[], attributes: Attributes = {}): string {
    return this.nodeWithOutputs(opType, inputs, attributes, 1)[0];
  }

  nodeWithOutputs(opType: string, inputs: readonly string[], attributes: Attributes, count: number): string[] {
    return this.#once(JSON.stringify([opType, inputs, attributes]), count, (output) =>
      this.#nodes.push({ opType, input: [...inputs], output, attribute: Object.entries(attributes).map(attribute) }),
    );
  }

  /** The model file, without whatever no output needs. */
  encode(): Uint8Array {
    const needed = new Set(this.#outputs.map(({ name }) => name));
    const node = this.#nodes.toReversed().filter(({ input, output }) => {
      if (!output?.some((name) => needed.has(name))) return false;
      for (const name of input ?? []) needed.add(name);
      return true;
    });
    return onnx.ModelProto.encode({
      irVersion: IR_VERSION,
      producerName: 'Pinard',
      opsetImport: [{ domain: '', version: OPSET }],
      graph: {
        name: 'traced',
        node: node.reverse(),
        initializer: this.#constants.filter(({ name }) => needed.has(name)),
        input: this.#inputs,
        output: this.#outputs,
      },
    }).finish();
  }

  #once(key: string, count: number, add: (names: string[]) => void): string[] {
    const known = this.#known.get(key);
    if (known) return known;
    const names = Array.from({ length: count }, (_, i) => `v${this.#known.size}${i > 0 ? `_${i}` : ''}`);
    this.#known.set(key, names);
    add(names);
    return names;
  }
}

function elementType(values: Values): number {
  if (values instanceof Float32Array) return FLOAT;
  if (values instanceof Int32Array) return INT32;
  return values instanceof Uint8Array ? BOOL : INT64;
}

function declaration(name: string, shape: DeclaredShape): Onnx.IValueInfoProto {
  const dim = shape.map((size) => (typeof size === 'string' ? { dimParam: size } : { dimValue: size }));
  return { name, type: { tensorType: { elemType: FLOAT, shape: { dim } } } };
}

function attribute([name, value]: [string, Attributes[string]]): Onnx.IAttributeProto {
  const { AttributeType } = onnx.AttributeProto;
  if (typeof value === 'number') return { name, type: AttributeType.INT, i: value };
  if (typeof value === 'string') return { name, type: AttributeType.STRING, s: new TextEncoder().encode(value) };
  if ('float' in value) return { name, type: AttributeType.FLOAT, f: value.float };
  return { name, type: AttributeType.INTS, ints: [...value] };
}
