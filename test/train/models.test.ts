import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { command as modelsCommand } from '../../src/cli/commands/study/models.ts';
import { InputError } from '../../src/core/InputError.ts';
import { findModel } from '../../src/main/methods/findModel.ts';
import { importModel } from '../../src/main/models/importModel.ts';
import { listModels } from '../../src/main/models/listModels.ts';
import { listedModel, promoteModel, removeModel } from '../../src/main/models/modelActions.ts';
import { packModel } from '../../src/main/models/modelFile.ts';
import { checkStudy } from '../../src/main/study/checkStudy.ts';
import { Study } from '../../src/main/study/Study.ts';
import { openModel } from '../../src/neural/models/openModel.ts';
import { NETWORKS } from '../../src/neural/networks/networks.ts';
import { inLineage } from '../../src/renderer/train/models/lineage.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';
import { toyExtractor } from './toyExtractor.ts';
import { writeToyModel } from './toyModel.ts';

NETWORKS.push(toyExtractor);

const add = (study, path) => importModel(study, { path, addedBy: 'a' });
const toys = (study) => listModels(study).filter(({ network }) => network === 'toy');

async function studyWith(...names) {
  const [study, within] = [openStudy(), scratchFolder()];
  const models = {};
  for (const [seed, name] of names.entries()) {
    models[name] = await writeToyModel(within, name, seed);
    await add(study, models[name].folder);
  }
  return { study, ...models };
}

test('promotions are taken back one by one down to the shipped model, and each step is logged', async () => {
  const { study, one, two } = await studyWith('one', 'two');
  const { promotions } = study;
  const inUse = async () => (await findModel('toy', undefined, study)).card.id;
  expect(promotions.defaultId('toy')).toBeNull();
  promotions.promote('toy', one.id, 'a');
  promotions.promote('toy', two.id, 'b');
  promotions.promote('toy', two.id, 'b');
  expect([await inUse(), promotions.rollsBackTo('toy'), promotions.defaultId('unet')]).toEqual([two.id, 'one', null]);

  expect(() => removeModel(study, two.id)).toThrow('is the default of toy');
  removeModel(study, one.id);
  expect(toys(study).map(({ name }) => name)).toEqual(['two']);
  promotions.rollBack('toy', 'c');
  expect([await inUse(), toys(study).length]).toEqual([one.id, 2]);
  promotions.rollBack('toy', 'c');
  expect([promotions.defaultId('toy'), promotions.rollsBackTo('toy')]).toEqual([null, null]);
  expect(() => promotions.rollBack('toy', 'c')).toThrow('no promotion of toy');

  const log = promotions.log().toReversed();
  expect(log.map(({ annotator, kind, modelName }) => `${annotator} ${kind} ${modelName}`)).toEqual([
    'a promote one',
    'b promote two',
    'c roll-back one',
    'c roll-back shipped',
  ]);
  expect(Date.now() - Date.parse(log[0].at)).toBeLessThan(120_000);
  expect(() => study.db.run('DELETE FROM promotions')).toThrow('append-only');
});

test('a moved study keeps its promoted model', async () => {
  const within = scratchFolder();
  const { folder, id } = await writeToyModel(within, 'one', 1);
  const study = new Study(join(within, 'here'), { create: true });
  await add(study, folder);
  study.promotions.promote('toy', id, 'a');
  study.close();
  renameSync(join(within, 'here'), join(within, 'there'));
  const model = await findModel('toy', undefined, openStudy(join(within, 'there')));
  expect(model.folder).toBe(join(within, 'there', 'models', id));
  expect(model.readOnnx()).toEqual(openModel(folder).readOnnx());
});

test('an import keeps the graph that the weights give, never the one that came with them', async () => {
  const [study, within] = [openStudy(), scratchFolder()];
  const honest = await writeToyModel(within, 'honest', 1);
  const foreign = await writeToyModel(within, 'foreign', 1, { onnx: Buffer.from('another graph') });
  await add(study, foreign.folder);
  expect(openModel(study.models.folderOf(foreign.id)).readOnnx()).toEqual(openModel(honest.folder).readOnnx());
});

const changeEach = (change) => (weights) => new Map([...weights].map(([name, weight]) => [name, change(weight)]));

test.each([
  ['of an unknown network', { card: { network: 'later' } }, 'may need a newer Pinard'],
  ['with an unknown option', { card: { options: { depth: 3 } } }, 'no setting "depth"'],
  ['of a newer format', { card: { format: 99 } }, 'newer Pinard'],
  ['whose id is a path', { card: { id: '../../outside' } }, 'its id is missing or wrong'],
  ["whose weights are not its card's", { card: { id: 'a'.repeat(64) } }, 'not the file that its card describes'],
  ['without weights', { spoil: () => new Map() }, 'has no weight filter/'],
  [
    'with infinite weights',
    { spoil: changeEach((w) => ({ ...w, values: w.values.map(() => Infinity) })) },
    'not numbers',
  ],
])('a model %s is refused by its name, as a folder and as a file, and leaves nothing', async (_, faults, message) => {
  const study = openStudy();
  const { folder } = await writeToyModel(scratchFolder(), 'bad', 1, faults);
  const entries = readdirSync(folder).map((name) => [`bad/${name}`, readFileSync(join(folder, name))]);
  writeFileSync(`${folder}.zip`, zipSync(Object.fromEntries(entries)));
  for (const path of [folder, `${folder}.zip`]) {
    const error = await add(study, path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(path);
    expect(error.message).toContain(message);
  }
  expect([study.models.list(), readdirSync(join(study.folder, 'models'))]).toEqual([[], []]);
});

test('a file past a limit is refused before it is read or inflated', async () => {
  const [study, path] = [openStudy(), join(scratchFolder(), 'big.pinard-model')];
  writeFileSync(path, zipSync({ 'card.json': new Uint8Array(31e6) }, { level: 1 }));
  await expect(add(study, path)).rejects.toThrow('larger than the 30 MB');
  truncateSync(path, 501e6);
  await expect(add(study, path)).rejects.toThrow('larger than the 500 MB');
});

test('a file that is cut short or has a byte changed is refused, or gives the same weights', async () => {
  const [study, within] = [openStudy(), scratchFolder()];
  const { folder, id } = await writeToyModel(within, 'one', 1);
  const [packed, path] = [packModel(openModel(folder)), join(within, 'one.pinard-model')];
  const place = fc.nat(packed.length - 1);
  const property = fc.asyncProperty(place, fc.option(fc.nat(255)), async (at, byte) => {
    writeFileSync(path, byte === null ? packed.subarray(0, at) : packed.with(at, byte));
    const result = await add(study, path).catch((thrown) => thrown);
    if (!(result instanceof InputError)) expect(result).toMatchObject({ model: { id } });
  });
  await fc.assert(property, { numRuns: 40 });
});

test('a damaged model fails the check and cannot be promoted, until it is imported again', async () => {
  const { study, one } = await studyWith('one');
  expect((await add(study, one.folder)).outcome).toBe('known');
  appendFileSync(join(study.models.folderOf(one.id), 'model.onnx'), '!');
  expect((await checkStudy(study)).problems).toEqual([expect.stringMatching(/one is damaged.*model\.onnx.*Import it/)]);
  expect(() => promoteModel(study, listedModel(study, one.id), 'a')).toThrow('damaged');
  expect((await add(study, one.folder)).outcome).toBe('mended');
  expect(await checkStudy(study)).toEqual({ signalCount: 0, problems: [] });
});

test("no two models share a name, and none takes the shipped one's", async () => {
  const { study, one } = await studyWith('one', 'Shipped');
  await add(study, (await writeToyModel(scratchFolder(), 'ONE', 9)).folder);
  expect(toys(study).map(({ name }) => name)).toEqual(['one', 'Shipped-2', 'ONE-2']);
  expect(() => study.models.rename(one.id, 'one-2')).toThrow('Another model is named');
});

test('the commands carry a model to another study as one file, promote it there and roll that back', async () => {
  const { study, one } = await studyWith('one');
  const [other, within] = [openStudy(), scratchFolder()];
  vi.stubEnv('PINARD_HOME', within);
  writeFileSync(join(within, 'preferences.json'), '{"annotator": "b"}');
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  onTestFinished(() => (log.mockRestore(), vi.unstubAllEnvs()));
  const run = async (...args) => (await modelsCommand.parseAsync(args, { from: 'user' }), log.mock.lastCall[0]);

  const file = join(within, 'ward.pinard-model');
  await run('export', study.folder, 'one', '--out', file);
  await expect(run('export', study.folder, 'one', '--out', file)).rejects.toThrow('never overwrites');
  expect(await run('import', other.folder, file)).toBe('Added ward, a model of toy.');
  await run('promote', other.folder, one.id.slice(0, 8));
  expect(JSON.parse(await run('list', other.folder, '--json'))).toContainEqual(
    expect.objectContaining({ id: one.id, name: 'ward', origin: 'imported', addedBy: 'b', isDefault: true }),
  );
  expect(await run('roll-back', other.folder, 'toy')).toBe('toy now uses the model shipped.');
  await expect(run('promote', other.folder, 'absent')).rejects.toThrow('has no model "absent"');

  await run('export', other.folder, 'ward', '--out', join(within, 'folder'));
  expect(openModel(join(within, 'folder')).readWeights()).toEqual(openModel(one.folder).readWeights());
  expect(existsSync(join(within, 'folder', 'model.onnx'))).toBe(true);
});

test('each model is listed under its nearest ancestor, also where cards name each other', () => {
  const model = (id, ...ancestors) => ({ id, ancestors, network: 'toy' });
  const listed = inLineage([model('a', 'c'), model('b', 'b'), model('c', 'gone', 'a'), model('d', 'c', 'a')]);
  expect(listed.map(({ model: { id }, depth }) => id + depth)).toEqual(['a0', 'c1', 'd2', 'b0']);
});
