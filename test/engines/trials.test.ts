import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { checkDevice } from '../../src/neural/engines/checkDevice.ts';
import { thisMachine } from '../../src/neural/engines/machine.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const WINDOWS = { platform: 'win32', arch: 'x64', hasNvidiaDriver: false, mayHaveGpu: true };
const source = (path) => JSON.stringify(new URL(`../../src/${path}`, import.meta.url).href);

afterEach(() => vi.unstubAllEnvs());

/** Runs `code` in the trial's process before the trial. */
function beforeTrial(code) {
  const file = join(scratchFolder(), 'before.mjs');
  writeFileSync(file, code);
  vi.stubEnv('NODE_OPTIONS', `--import ${pathToFileURL(file)}`);
}

/** Makes every provider the processor's, with `spoil` applied to the output of those that were not. */
const standInProvider = (spoil) => `
  const { InferenceSession } = (await import(${source('neural/engines/onnxruntime.ts')})).onnxruntime;
  const create = InferenceSession.create;
  InferenceSession.create = async (model, { executionProviders: [provider] }) => {
    const session = await create(model, { intraOpNumThreads: 1 });
    if (provider === 'cpu') return session;
    return { run: (feeds) => session.run(feeds).then((out) => ((${spoil})(out.y.data), out)), release() {} };
  };`;

test('the processor passes its trial', async () => {
  expect(await checkDevice('cpu', thisMachine())).toMatchObject({ works: true });
});

test('a provider that kills its process is reported, and takes no other with it', async () => {
  beforeTrial(`process.kill(process.pid, 'SIGKILL');`);
  expect(await checkDevice('directml', WINDOWS)).toMatchObject({
    works: false,
    reason: expect.stringContaining('It crashed'),
  });
});

test('a provider with one wrong number in its answer fails, and one that only rounds passes', async () => {
  beforeTrial(standInProvider('(y) => (y[100] = NaN)'));
  expect(await checkDevice('directml', WINDOWS)).toMatchObject({
    reason: 'It gives wrong answers on a small network.',
  });
  beforeTrial(standInProvider('(y) => y.set(y.map(Math.f16round))'));
  expect(await checkDevice('directml', WINDOWS)).toMatchObject({ works: true });
});

test('a session leaves no identifier in the home folder and prints nothing, also where telemetry was asked for', async () => {
  const home = scratchFolder();
  const script = `
    const { openSession } = await import(${source('neural/engines/openSession.ts')});
    const { encodeChain } = await import(${source('neural/engines/encodeChain.ts')});
    await openSession(encodeChain([1], [{ op: 'Neg' }]), { device: 'cpu' });
    await openSession(Uint8Array.of(1, 2, 3), { device: 'cpu' }).catch(() => console.log(process.env.ORT_DISABLE_TELEMETRY));`;
  // Without the variables by which onnxruntime knows a CI machine, where it keeps quiet by itself.
  const env = { HOME: home, LOCALAPPDATA: home, TMPDIR: home, ORT_DISABLE_TELEMETRY: '0' };
  const printed = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script], { env });
  expect(printed).toEqual({ stdout: '1\n', stderr: '' });
  expect(readdirSync(home)).toEqual([]);
});
