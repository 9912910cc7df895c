/** Scrolls a 20-minute, 4-channel recording at 1 kHz in Chromium without a GPU, and times each frame and the opening. */
import { DEFAULT_METHOD_ID } from '../src/core/extraction/defaultMethod.ts';
import { measureScrolling } from './scrolling/measureScrolling.ts';
import { startInLibrary, timeLibrary, timeOpening } from './scrolling/timeOpening.ts';
import { withWorkstation } from './scrolling/withWorkstation.ts';
import { report } from './support/report.ts';

await withWorkstation(
  [DEFAULT_METHOD_ID],
  async (page, url) => {
    const libraryMs = await timeLibrary(page, url);
    const openingMs = await timeOpening(page, /^sim/);
    report('Scrolling in Review, 1920 × 1080', [
      { measure: 'Library, from the first request of a newly started browser', figure: `${libraryMs.toFixed(0)} ms` },
      {
        measure: 'First strip, from opening the recording there',
        figure: `${openingMs.toFixed(0)} ms`,
        target: '≤ 1000 ms',
        met: openingMs <= 1000,
      },
      ...(await measureScrolling(page)).map(({ page: length, figure, onTimePercent }) => ({
        measure: `Frames within 16 ms, page of ${length}`,
        figure,
        target: '≥ 95 %',
        met: onTimePercent >= 95,
      })),
    ]);
  },
  startInLibrary,
);
