/**
 * Opens the Library of a study of 1,000 extracted recordings, beside that of a study of ten. They are 3 s long: the
 * Library reads stored figures, and neither samples nor beats.
 */
import type { Study } from '../src/main/study/Study.ts';
import { copyKeptStudy } from './scrolling/copyKeptStudy.ts';
import { startInLibrary, timeLibrary } from './scrolling/timeOpening.ts';
import { withServedStudy } from './scrolling/withServedStudy.ts';
import { type Finding, report } from './support/report.ts';

const findings: Finding[] = [];
for (const count of [10, 1000]) {
  const fill = async (study: Study): Promise<void> => {
    const { addRepeatedMinute } = await import('./scrolling/repeatedMinute.ts');
    for (let number = 1; number <= count; number++) await addRepeatedMinute(study, `r${number}`, 3, number);
    startInLibrary(study);
  };
  await withServedStudy(
    (folder) => copyKeptStudy(`${count}-recordings`, fill, folder),
    async (page, url) => {
      for (const when of ['in a newly started browser', 'on reloading']) {
        const readyMs = await timeLibrary(page, url);
        const measure = `${count.toLocaleString('en')} recordings, ${when}`;
        findings.push({ measure, figure: `${readyMs.toFixed(0)} ms`, target: '≤ 1000 ms', met: readyMs <= 1000 });
      }
    },
  );
}
report('The Library, from the first request to its rows', findings);
