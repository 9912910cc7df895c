import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { removeAbandoned } from '../../src/main/files/partialPaths.ts';
import { extractToFiles } from '../../src/main/results/extractToFiles.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

const SHORT = { seconds: 4, rate: 250 };

/** An environment in which a process kills itself at the `count`th call that writes, moves or removes such a path. */
function dyingAt(folder, pattern, count) {
  const hook = join(folder, 'die.mjs');
  writeFileSync(
    hook,
    `import fs from 'node:fs';
     import { syncBuiltinESMExports } from 'node:module';
     let calls = 0;
     for (const name of ['writeFileSync', 'renameSync', 'rmSync']) {
       const real = fs[name];
       fs[name] = (path, ...rest) => {
         if (!${pattern}.test(path) || ++calls < ${count}) return real(path, ...rest);
         if (name === 'writeFileSync') real(path, rest[0].slice(0, 30));
         process.kill(process.pid, 'SIGKILL');
       };
     }
     syncBuiltinESMExports();`,
  );
  return { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(hook).href}` };
}

const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => !name.startsWith('.'))
      .map((name) => [name, readFileSync(join(folder, name), 'base64')]),
  );

test('a kill at any step of replacing a result leaves whole files of one result, and a rerun ends it', async () => {
  const cwd = scratchFolder();
  const { path } = await writeSimulated(cwd, 'r1', SHORT);
  const extract = (folder, method) =>
    extractToFiles({ method, path, folder, suffix: '', readOptions: {}, waveform: true }, { threadCount: 1 });
  await extract(join(cwd, 'old'), 'template');
  await extract(join(cwd, 'new'), 'pca');
  const wholes = ['old', 'new'].map((name) => contentsOf(join(cwd, name)));
  const seen = new Set();

  for (let step = 1; ; step++) {
    const out = join(cwd, `out${step}`);
    cpSync(join(cwd, 'old'), out, { recursive: true });
    const env = dyingAt(cwd, /r1[._][\w.]+$/, step);
    const { status } = await runPinard(['extract', path, '--out', out, '--method', 'pca', '--waveform'], { env });
    const left = contentsOf(out);
    const fits = (whole) => Object.entries(left).every(([name, content]) => whole[name] === content);
    expect(wholes.some(fits), `step ${step}`).toBe(true);
    if ('r1.json' in left) expect(wholes).toContainEqual(left);
    seen.add(Object.keys(left).length);
    if (status === 0) break;

    removeAbandoned(out);
    await extract(out, 'pca');
    expect(contentsOf(out)).toEqual(wholes[1]);
    expect(readdirSync(out)).toHaveLength(5);
  }
  // The kills fell between every two files.
  expect([...seen].sort()).toEqual([0, 1, 2, 3, 4, 5]);
});

test('a worker that is killed costs its own recording and leaves nothing behind', async () => {
  const cwd = scratchFolder();
  for (const name of ['a', 'b', 'c']) await writeSimulated(join(cwd, 'in'), name, SHORT);
  const env = dyingAt(cwd, /\bb\.maternal\.csv$/, 1);
  const call = ['extract', 'in', '--out', 'out', '--method', 'pca', '--jobs', '1', '--json'];
  const { status, stdout } = await runPinard(call, { cwd, env });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    results: [{ name: 'a' }, { name: 'c' }],
    failures: [{ input: join('in', 'b.hea'), error: expect.stringContaining('crashed') }],
  });
  expect(
    readdirSync(join(cwd, 'out'))
      .map((name) => name[0])
      .sort(),
  ).toEqual([...'aaaccc']);
});
