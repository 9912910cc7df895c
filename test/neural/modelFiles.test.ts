import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/core/InputError.ts';
import { openModel } from '../../src/neural/models/openModel.ts';
import { decodeWeights, encodeWeights } from '../../src/neural/models/weights.ts';
import { sizeOf } from '../../src/neural/shape.ts';
import { trainModel } from '../../src/neural/training/trainModel.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { toyPlan } from './toyNetwork.ts';

const weight = fc
  .array(fc.nat(4), { maxLength: 3 })
  .chain((shape) =>
    fc.float32Array({ minLength: sizeOf(shape), maxLength: sizeOf(shape) }).map((values) => ({ shape, values })),
  );
const name = fc.string({ unit: 'grapheme' }).map((text) => `part/${text}`);
const weights = fc.array(fc.tuple(name, weight), { maxLength: 5 }).map((entries) => new Map(entries));

describe('the weights file', () => {
  it('reads back any weights and note, wherever its bytes lie in memory', async () => {
    await fc.assert(
      fc.property(weights, fc.option(fc.string(), { nil: undefined }), fc.nat(3), (given, note, shift) => {
        const shifted = Buffer.concat([Buffer.alloc(shift), encodeWeights(given, note)]).subarray(shift);
        expect(decodeWeights(shifted)).toEqual({ weights: given, note });
      }),
    );
  });

  it('is refused when cut short anywhere, or when more follows', async () => {
    await fc.assert(
      fc.property(weights, fc.nat(), (given, cut) => {
        const bytes = encodeWeights(given);
        expect(decodeWeights(bytes.subarray(0, cut % bytes.length))).toBeUndefined();
        expect(decodeWeights(Buffer.concat([bytes, Buffer.alloc(4)]))).toBeUndefined();
      }),
    );
  });

  it('is laid out as the safetensors format says', () => {
    const bytes = Buffer.from(encodeWeights(new Map([['a', { shape: [2], values: Float32Array.of(1, -2) }]])));
    const end = 8 + Number(bytes.readBigUInt64LE());
    expect(JSON.parse(bytes.toString('utf8', 8, end))).toEqual({
      a: { dtype: 'F32', shape: [2], data_offsets: [0, 8] },
    });
    expect(bytes.toString('hex', end)).toBe('0000803f000000c0');
  });
});

describe('openModel', () => {
  async function trained() {
    const folder = join(scratchFolder(), 'model');
    const card = await trainModel(toyPlan(folder, { steps: 1 }));
    return { folder, card, cardPath: join(folder, 'card.json') };
  }

  it('opens a model by one of its files, and after an editor on Windows saved its card', async () => {
    const { folder, card, cardPath } = await trained();
    writeFileSync(cardPath, `\uFEFF${readFileSync(cardPath, 'utf8').replaceAll('\n', '\r\n')}`);
    expect(openModel(join(folder, 'model.onnx')).card).toEqual(card);
  });

  it('names the file that was changed, is missing or is no card', async () => {
    const { folder, card, cardPath } = await trained();
    appendFileSync(join(folder, 'model.onnx'), 'x');
    expect(() => openModel(folder).readOnnx()).toThrow(/model\.onnx is not the file that its card describes/);
    rmSync(join(folder, 'weights.safetensors'));
    expect(() => openModel(folder).readWeights()).toThrow(/has no weights\.safetensors/);
    const cards = [
      [JSON.stringify({ ...card, training: undefined }), /card\.json is no model card: its training is missing/],
      [JSON.stringify({ format: card.format + 1 }), /from a newer Pinard/],
      ['null', /is no model card/],
      ['{', /is not JSON/],
    ];
    for (const [text, message] of cards) {
      writeFileSync(cardPath, text);
      expect(() => openModel(folder)).toThrow(message);
    }
    expect(() => openModel(join(folder, 'absent'))).toThrow(InputError);
  });
});
