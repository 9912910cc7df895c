import { InputError } from '../../core/InputError.ts';
import type { Random } from '../../core/signal/random.ts';
import type { Material } from '../data/material.ts';
import type { Arrays } from '../engines/engine.ts';
import type { Example, Recipe } from '../recipe.ts';
import { sizeOf } from '../shape.ts';

/** The examples of this many batches are shuffled together, so that a batch holds windows of many scenes. */
const POOL_BATCHES = 128;
const MOST_EMPTY_DRAWS = 200;

/** A run's batches. Each follows from its number alone, so a run can resume anywhere. */
export class Batches {
  readonly #recipe: Recipe;
  readonly #material: Material;
  readonly #random: Random;
  readonly #batchSize: number;
  readonly #poolBatches: number;
  #pool?: { readonly index: number; readonly examples: readonly Example[] };

  constructor(recipe: Recipe, material: Material, random: Random, batchSize: number, count: number) {
    this.#recipe = recipe;
    this.#material = material;
    this.#random = random;
    this.#batchSize = batchSize;
    this.#poolBatches = Math.min(POOL_BATCHES, count);
  }

  at(number: number): Arrays {
    const index = Math.floor(number / this.#poolBatches);
    if (this.#pool?.index !== index) this.#pool = { index, examples: this.#draw(this.#random.fork(index)) };
    const first = (number % this.#poolBatches) * this.#batchSize;
    const examples = this.#pool.examples.slice(first, first + this.#batchSize);
    const fields = Object.entries(this.#recipe.example).map(([name, shape]) => {
      const size = sizeOf(shape);
      const values = new Float32Array(examples.length * size);
      for (const [i, { [name]: field }] of examples.entries()) {
        if (field.length !== size) throw new Error(`An example's ${name} has ${field.length} values, not ${size}.`);
        values.set(field, i * size);
      }
      return [name, values] as const;
    });
    return Object.fromEntries(fields);
  }

  #draw(random: Random): Example[] {
    const examples: Example[] = [];
    for (let draw = 0, empty = 0; examples.length < this.#poolBatches * this.#batchSize; draw++) {
      const drawn = this.#recipe.drawExamples(this.#material, random.fork(draw));
      examples.push(...drawn);
      empty = drawn.length > 0 ? 0 : empty + 1;
      if (empty > MOST_EMPTY_DRAWS) {
        throw new InputError('The data holds no stretch that this network can learn from. Curate longer segments.');
      }
    }
    for (let i = examples.length - 1; i > 0; i--) {
      const other = random.index(i + 1);
      [examples[i], examples[other]] = [examples[other], examples[i]];
    }
    return examples;
  }
}
