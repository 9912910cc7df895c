import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

const SHORT = { seconds: 6, rate: 250 };
/** A shell or Slurm would make something else of each part. */
const AWKWARD = `it's "$HOME" \`touch ran\`; %j\n#SBATCH --hold`;

const slurm = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' });
const configuration = slurm('scontrol', 'show', 'config');
if (!/^ClusterName += pinard$/m.test(configuration)) throw new Error('Start these tests with "npm run test:slurm".');

function pinardIn(cwd) {
  return async (...args) => {
    const { status, stdout, stderr } = await runPinard([...args, '--json'], { cwd });
    return { status, stderr, ...JSON.parse(stdout || '{}') };
  };
}

test('the cluster listens on 127.0.0.1 alone', () => {
  const ports = [...configuration.matchAll(/^Slurm(?:ctl)?dPort += (\d+)/gm)].map(([, port]) => Number(port));
  const addresses = ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .flatMap((table) => [...readFileSync(table, 'utf8').matchAll(/: (\w+):(\w+) \w+:\w+ 0A /g)])
    .flatMap(([, address, port]) => (ports.includes(parseInt(port, 16)) ? [address] : []));
  expect(addresses).toEqual(['0100007F', '0100007F']);
});

test('a job array extracts an archive as "extract" does, and only the failed shard runs again', async () => {
  const cwd = scratchFolder();
  const pinard = pinardIn(cwd);
  const [archive, out] = [`in ${AWKWARD}`, `out ${AWKWARD}`];
  const recordings = [
    ['east', 'r1'],
    ['east', '$(touch ran)'],
    ['north', 'late'],
    ['west', 'r1'],
  ];
  for (const [seed, [ward, name]] of recordings.entries()) {
    await writeSimulated(join(cwd, archive, ward), name, { ...SHORT, seed });
  }
  const signalFile = join(cwd, archive, 'north', 'late.dat');
  renameSync(signalFile, join(cwd, 'away'));
  const extraction = [archive, '--waveform', '--channels', '1,2,3'];

  const resources = ['--shards', '2', '--time', '5', `--sbatch=--comment=${AWKWARD}`];
  const first = await pinard('slurm', 'submit', ...extraction, '--out', out, ...resources, '--wait');
  expect(first).toMatchObject({
    status: 1,
    state: 'failed',
    shards: [
      { state: 'failed', reason: '1 of its recordings failed' },
      { state: 'done', finished: 2 },
    ],
    failures: [{ input: expect.stringMatching(/late\.hea$/), error: expect.stringContaining('late.dat') }],
  });
  expect(readFileSync(first.shards[0].log, 'utf8')).toContain('1 extracted, 0 skipped as finished, 1 failed');

  renameSync(join(cwd, 'away'), signalFile);
  // It came too late for this batch, and must shift no shard.
  await writeSimulated(join(cwd, archive), 'added', SHORT);
  const { jobId, shards } = await pinard('slurm', 'resubmit', out, '--mem', '500M');
  expect(shards).toEqual([1]);
  expect(slurm('squeue', '--noheader', '--states=all', `--jobs=${jobId}`, '--format=%l %m %k')).toBe(
    `5:00 500M ${AWKWARD}\n`,
  );
  const second = await pinard('slurm', 'status', out, '--wait');
  expect(second).toMatchObject({ status: 0, state: 'done', shards: [{ jobId }, { jobId: first.shards[1].jobId }] });
  expect(second.results.slice(0, 2)).toMatchObject([{ skipped: true }, { name: 'late', skipped: false }]);
  expect(await pinard('slurm', 'resubmit', out)).toMatchObject({ status: 0, jobId: null });

  await pinard('extract', ...extraction, '--out', 'here');
  const filesIn = (folder) =>
    readdirSync(join(cwd, folder), { recursive: true })
      .filter((path) => path.includes('.') && !/^(pinard-slurm|added)/.test(path))
      .sort()
      .map((path) => [path, readFileSync(join(cwd, folder, path), 'base64')]);
  expect(filesIn(out)).toHaveLength(20);
  expect(filesIn(out)).toEqual(filesIn('here'));
  expect(readdirSync(cwd, { recursive: true }).filter((path) => /(^|\/)ran$/.test(path))).toEqual([]);
  const imported = await pinard('study', 'import-results', 'study', out, '--with-recordings');
  expect(imported).toMatchObject({ status: 0, results: Array(4).fill({ beatSet: 'tracker', isNew: true }) });
});

test('a refusal is passed on, a batch is not submitted twice, and stopped shards can be resubmitted', async () => {
  const cwd = scratchFolder();
  const pinard = pinardIn(cwd);
  for (const name of ['a', 'b', 'c']) await writeSimulated(join(cwd, 'in'), name, SHORT);
  const submit = (...args) => pinard('slurm', 'submit', 'in', '--out', 'out', ...args);
  expect(await submit('--partition', 'none')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/invalid partition/i),
  });

  const { jobId } = await submit('--sbatch=--hold');
  expect(await submit()).toMatchObject({ status: 1, stderr: expect.stringContaining('earlier batch') });
  slurm('scancel', `${jobId}_2`);
  const waiting = { state: 'pending', reason: 'JobHeldUser' };
  expect(await pinard('slurm', 'status', 'out')).toMatchObject({
    status: 1,
    state: 'running',
    shards: [waiting, { state: 'failed' }, waiting],
  });
  expect(await pinard('slurm', 'resubmit', 'out')).toMatchObject({ shards: [2] });
  expect((await runPinard(['slurm', 'cancel', 'out'], { cwd })).stdout).toContain('Cancelled 3 of 3');
  expect((await pinard('slurm', 'status', 'out')).shards).toMatchObject(
    Array(3).fill({ reason: expect.stringContaining('cancelled') }),
  );
  expect(await pinard('slurm', 'resubmit', 'out', '--sbatch=--nice=0', '--wait')).toMatchObject({
    status: 0,
    state: 'done',
  });
});
