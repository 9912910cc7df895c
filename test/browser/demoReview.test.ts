import { expect, test } from 'vitest';
import { beatsFromList, Flag, listBeats } from '../../src/core/beats/beats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';
import { poll, startWorkstation } from '../support/workstation.ts';

test(
  'two annotators and an adjudicator review the demo recording by keyboard alone',
  { timeout: 300_000 },
  async () => {
    const demo = await writeSimulated(scratchFolder(), 'demo', { preset: 'demo', seed: 1, seconds: 1200, rate: 1000 });
    const workstation = await startWorkstation({ files: [demo.path] });
    const { page, call } = workstation;
    const screen = new ReviewPage(workstation);
    const queue = screen.section('Review queue');
    const queueLength = async () => Number(/(\d+) left/i.exec(await queue.getByRole('heading').innerText())?.[1] ?? 0);
    const setsShown = () => page.getByLabel('Set shown').locator('option').allInnerTexts();
    const stored = async (name) => {
      const { id } = (await call('recordings.get', { id: 1 })).beatSets.find((set) => set.name === name);
      return listBeats((await call('beats.get', { beatSetId: id })).beats);
    };
    async function answerDialog(chord, answer) {
      await screen.press(chord);
      await page.getByRole('dialog').waitFor();
      await answer();
      await screen.press('Enter');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    }
    async function become(name) {
      await answerDialog('ControlOrMeta+U', () => page.keyboard.type(name));
      await page.getByRole('button', { name: `Annotator: ${name}` }).waitFor();
      await screen.drawn();
    }
    const verifyFirstPage = () => screen.press('Home', '1', 'Home', 'Space', 'Home');

    // The first annotator empties the queue, verifies the first page and accepts the rest unseen.
    await screen.drawn();
    await become('annotator-a');
    await screen.says('State', 'New');
    await queue.getByText(/errors? left/).waitFor({ timeout: 120_000 });
    expect(await queueLength()).toBeGreaterThan(0);
    await screen.press('N');
    const editCount = async () => (await call('history.list', { recordingId: 1 })).total;
    for (let left = await queueLength(); left > 0; left = await queueLength()) {
      await queue.locator('[aria-current=true]').waitFor();
      const [before, hasFix] = [await editCount(), await queue.getByRole('button', { name: /^Fix/ }).isEnabled()];
      await screen.press(hasFix ? 'X' : 'Enter');
      await poll(editCount).toBe(before + 1);
      await queue.getByText(/errors? left/).waitFor();
    }
    await screen.says('State', 'In review');
    await verifyFirstPage();
    await screen.press('Shift+W');
    await page.getByText(/accepted unseen\. They are stored/).waitFor();
    const first = await stored('annotator-a');

    // The second, blind to the first, differs on that page in one beat's presence, one's flag and one's position.
    await become('annotator-b');
    expect((await setsShown()).join()).toMatch(/fqrs.*annotator-a/);
    await answerDialog('ControlOrMeta+B', () => screen.press('ArrowDown'));
    await poll(setsShown).toEqual(['tracker (method)']);
    await screen.drawn();
    await verifyFirstPage();
    const threeOn = ['ArrowRight', 'ArrowRight', 'ArrowRight'];
    await screen.press(...threeOn, 'U', ...threeOn, '>', '>', ...threeOn, 'D');
    await poll(async () => (await call('history.state', { recordingId: 1 })).undo).toMatch(/^Delete/);
    await answerDialog('ControlOrMeta+B', () => screen.press('ArrowUp'));
    await poll(async () => (await setsShown()).join()).toContain('annotator-a');

    await become('adjudicator');
    await screen.press('ControlOrMeta+5');
    const row = page.getByRole('row', { name: /^demo/ });
    await row.waitFor();
    const pageCount = first.filter(({ sample }) => sample <= 6000).length;
    const [, both, disputed, f1] = await row.getByRole('cell').allInnerTexts();
    expect([both, disputed]).toEqual([String(pageCount - 1), '1']);
    expect(Number(f1)).toBeCloseTo((200 * (pageCount - 1)) / (2 * pageCount - 1), 1);

    await screen.press('Enter');
    await screen.says('Disagreement', 'Can it be verified?');
    await screen.drawn();
    expect(await seriousFaults(page)).toEqual([]);
    await screen.press('2', '2', 'ControlOrMeta+Z');
    await poll(() => page.getByRole('button', { name: 'Redo' }).isEnabled()).toBe(true);
    await screen.says('Disagreement', 'Where is the beat?');
    await workstation.restart();
    await row.getByText(/to decide/).waitFor();
    await screen.press('Enter');
    await screen.says('Disagreement', 'Where is the beat?');
    const total = Number(/1 of (\d+)/.exec(await screen.section('Progress').innerText())[1]);
    await screen.press(...Array(total - 1).fill('1'));
    await screen.says('Progress', 'is finished');
    await screen.press('Escape');
    await row.getByText('Finished').waitFor();

    await screen.press('R');
    await screen.drawn();
    await screen.press('S', 'S', 'S', 'ControlOrMeta+Enter');
    await poll(() => page.getByLabel('Set shown').locator('option:checked').innerText()).toMatch(/^consensus/);
    await screen.says('State', 'Done');

    const consensus = await stored('consensus');
    const unverifiable = (await stored('annotator-b')).find(({ flag }) => flag === Flag.Unverifiable);
    const outline = (beats) => beats.map(({ sample, flag }) => [sample, flag]);
    expect(outline(consensus)).toEqual(
      outline(first.map((beat) => (beat.sample === unverifiable.sample ? unverifiable : beat))),
    );
    expect(scoreBeats(demo.fetal, beatsFromList(consensus, 1000)).f1).toBeGreaterThan(98);
  },
);
