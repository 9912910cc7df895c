import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

async function inFolder() {
  const cwd = scratchFolder();
  const { fetal } = await writeSimulated(cwd, 'a', { seconds: 30 });
  const run = (...args) => runPinard(args, { cwd });
  async function measure(...args) {
    const { status, stdout, stderr } = await run('rhythm', ...args, '--json');
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  const meanRrMs = (2 * (fetal.samples.at(-1) - fetal.samples[0])) / (fetal.samples.length - 1);
  return { cwd, run, measure, meanRrMs };
}

describe('pinard rhythm', () => {
  it('measures the same beats from a beat file, a recording, a table and a study', async () => {
    const { cwd, run, measure, meanRrMs } = await inFolder();
    await Promise.all([run('study', 'import', 'study', 'a.hea'), run('convert', 'a.hea', 'table.csv')]);
    const [alone, given, stored, extracted] = await Promise.all([
      measure('a.fqrs'),
      measure('a.hea', '--beats', 'a.fqrs'),
      measure('study', 'a', '--beat-set', 'fqrs', '--report', join('out', 'a.html')),
      measure('table.csv'),
    ]);
    for (const { fetal } of [alone, given, stored]) expect(fetal.meanRrMs).toBeCloseTo(meanRrMs, 6);
    expect(Math.abs(extracted.fetal.meanRrMs - meanRrMs)).toBeLessThan(1);
    expect(extracted.beatSets.fetal).toBe('tracker, not reviewed');
    expect(stored.averageBeat.qrsMs).toBeGreaterThan(30);
    expect(stored.averageBeat.calipersMs).toEqual(given.averageBeat.calipersMs);
    expect(alone).toMatchObject({
      averageBeat: null,
      fetal: { baselineBpm: null },
      notice: expect.stringMatching(/no diagnosis/),
    });
    expect(alone.notMeasured).toMatchObject({
      averageBeat: 'needs the recording',
      'fetal.baselineBpm': 'needs 2 steady min',
    });
    expect(readFileSync(join(cwd, 'out', 'a.html'), 'utf8')).toContain(`${meanRrMs.toFixed(1)} ms`);
  });

  it('reads a list of times and an empty result as beats', async () => {
    const { cwd, run, measure } = await inFolder();
    writeFileSync(join(cwd, 'times.csv'), `time_s\n${[0.5, 1, 1.5, 2, 6.5, 7].join('\n')}\n`);
    writeFileSync(join(cwd, 'none.beats.csv'), 'sample,time_s,confidence\n');
    const [times, none] = await Promise.all([
      measure('times.csv'),
      run('rhythm', 'none.beats.csv', '--report', 'n.html'),
    ]);
    expect(times).toMatchObject({ fetal: { meanHeartRateBpm: 120 }, signalLoss: [{ startS: 2, endS: 6.5 }] });
    expect(none.stdout).toMatch(/Mean RR +needs an interval/);
    expect(none.stdout + readFileSync(join(cwd, 'n.html'), 'utf8')).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('says what is wrong with a call or an input, and writes nothing', async () => {
    const { cwd, run } = await inFolder();
    await run('study', 'import', 'study', 'a.hea');
    writeFileSync(join(cwd, 'counts.txt'), '100\n500\n900\n1300\n');
    const cases = [
      [['a.hea', '--report', 'a.dat'], 2, /must end in \.html/],
      [['a.hea', '--beat-set', 'fqrs'], 2, /--beat-set does not apply/],
      [['a.hea', 'a.fqrs'], 2, /--beats/],
      [['study', 'b', '--report', 'r.html'], 1, /no recording named b.*: a\./],
      [['counts.txt', '--report', 'r.html'], 1, /counts\.txt.*--rate/],
      [['a.hea', '--beats', 'a.fqrs', '--channel', '9'], 1, /Channel 9 of a/],
    ];
    for (const [args, status, message] of cases) {
      expect(await run('rhythm', ...args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
    }
    expect(existsSync(join(cwd, 'r.html'))).toBe(false);
  });
});
