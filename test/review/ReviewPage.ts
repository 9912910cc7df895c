import { expect } from 'vitest';
import { listBeats } from '../../src/core/beats/beats.ts';

/** The Review screen as a user meets it, and the study behind it as the API reports it. */
export class ReviewPage {
  constructor({ page, call }) {
    this.page = page;
    this.call = call;
    this.strip = page.getByRole('img', { name: 'Signal strip' });
    this.trend = page.getByRole('slider', { name: 'Position in the recording' });
  }

  async drawn() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.locator('canvas[aria-busy=false]').waitFor();
    return this;
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  section(name) {
    return this.page.getByRole('region', { name });
  }

  says(name, text) {
    return this.section(name).getByText(text).waitFor({ timeout: 20_000 });
  }

  /** The start and end of the page, in seconds. */
  async view() {
    const text = await this.trend.getAttribute('aria-valuetext');
    return text.split(' to ').map((time) =>
      Number(
        time
          .split(':')
          .reduce((sum, part) => sum * 60 + Number(part), 0)
          .toFixed(3),
      ),
    );
  }

  /** Where a time lies on screen, in a row of marks or in the top lane. */
  async at(timeS, where = 'lane') {
    const [{ x, y, width }, [startS, endS]] = [await this.strip.boundingBox(), await this.view()];
    return [
      x + (width * (timeS - startS)) / (endS - startS),
      y + { fetal: 14, maternal: 42, segments: 63, lane: 130 }[where],
    ];
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await this.page.mouse.up();
  }

  async holding(key, act) {
    await this.page.keyboard.down(key);
    await act();
    await this.page.keyboard.up(key);
  }

  /** The stored beats of a set, or undefined if there is no such set. */
  async stored(heart = 'fetal', origin = 'annotator') {
    const [{ id }] = await this.call('recordings.list', {});
    const { beatSets } = await this.call('recordings.get', { id });
    const set = beatSets.find((each) => each.heart === heart && each.origin === origin);
    return set && listBeats((await this.call('beats.get', { beatSetId: set.id })).beats);
  }

  /** Waits until the annotator's beats before a sample read as given: `v` follows a verified one, `u` an unverifiable. */
  holds(expected, { before = 4500, heart = 'fetal' } = {}) {
    const read = async () =>
      (await this.stored(heart))
        ?.filter(({ sample }) => sample < before)
        .map(({ sample, flag }) => sample + ['', 'v', 'u'][flag])
        .join(' ');
    return expect.poll(read, { timeout: 20_000 }).toEqual(expected);
  }
}
