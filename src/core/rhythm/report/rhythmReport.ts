import { VERSION } from '../../version.ts';
import type { Rhythm } from '../analyseRhythm.ts';
import {
  BPM_PER_CM,
  drawPaper,
  type Paper,
  PAPER_LEGEND,
  PAPER_MARGIN_PX,
  paperHeightPx,
  paperRangeBpm,
  type PaperSpeed,
} from '../figures/ctgPaper.ts';
import { PX_PER_CM } from '../figures/drawing.ts';
import { type Content, type Markup, tag } from '../figures/markup.ts';
import type { Averaged } from '../shape/averageBeat.ts';
import type { Calipers } from '../shape/calipers.ts';
import { SHAPE_BAND_HZ } from '../shape/wideBand.ts';
import { beatCaption } from './beatCaption.ts';
import { formatDuration } from '../../display/formatDuration.ts';
import { eventRows } from './eventRows.ts';
import { FEW_PAIRS, type MeasureGroup, measureGroups, NO_DIAGNOSIS, NO_SPECTRUM } from './measureRows.ts';
import { beatPicture, picture, poincarePicture, spectrumPicture } from './reportFigures.ts';
import { REPORT_STYLE } from './reportStyle.ts';

const STRIP_CM = 24;

const DEFINITIONS =
  'An acceleration or deceleration stays over 5 bpm from the baseline for 15 s, and reaches 15 bpm. No interval or ' +
  'successive difference spans an unverifiable beat, an unusable segment or a gap of over 2 s. RR jumps (ectopic, missed ' +
  'or extra beats) are kept, and raise the variability. Short-term variation ' +
  'is over 3.75 s epochs, without the minutes that hold a deceleration. The average beat is taken at ' +
  `${SHAPE_BAND_HZ.join(' to ')} Hz with the mother cancelled; its T/QRS depends on the lead.`;

export interface ReportContent {
  readonly name: string;
  /** Where the fetal and the maternal beats came from, such as a set's name. */
  readonly fetalSource: string;
  readonly maternalSource: string | null;
  readonly rhythm: Rhythm;
  readonly beat: Averaged;
  readonly calipers: Calipers;
  /** Those of the calipers that a person placed. */
  readonly moved: Calipers;
  readonly cmPerMin: PaperSpeed;
}

/** One HTML file that needs no other, and runs no script. */
export function rhythmReportFile(content: ReportContent): string {
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    tag('title', {}, `Rhythm of ${content.name}`).html,
    `<style>${REPORT_STYLE}@media print { body { margin: 0; } }</style></head>`,
    tag('body', {}, rhythmReport(content)).html,
    '</html>\n',
  ].join('\n');
}

/** It is laid out by `REPORT_STYLE`. */
export function rhythmReport(content: ReportContent): Markup {
  const { name, fetalSource, maternalSource, rhythm, beat, calipers } = content;
  const [rate, variability, ...others] = measureGroups(rhythm, beat, calipers).map(measureTable);
  const events = eventRows(rhythm).map(({ startS, label, detail }) =>
    tag('li', {}, `${formatDuration(startS)} ${label}: ${detail}`),
  );
  return tag(
    'main',
    { class: 'report' },
    tag(
      'header',
      {},
      tag('h1', {}, `Rhythm of ${name}`),
      tag(
        'p',
        {},
        `Length ${formatDuration(rhythm.durationS)}. Fetal beats: ${fetalSource}. Maternal beats: ${maternalSource ?? 'none'}. Made by Pinard ${VERSION}.`,
      ),
      tag('p', {}, tag('strong', {}, NO_DIAGNOSIS)),
    ),
    tag('section', { class: 'columns' }, rate, variability, tag('div', {}, others)),
    plots(content),
    tag('p', { class: 'note' }, DEFINITIONS),
    papers(content),
    events.length > 0 && tag('section', {}, tag('h2', {}, 'Events and signal loss'), tag('ol', {}, events)),
  );
}

function measureTable({ title, rows }: MeasureGroup): Markup {
  const lines = rows.map(({ label, text, isMeasured }) =>
    tag('tr', {}, tag('th', { scope: 'row' }, label), tag('td', isMeasured ? {} : { class: 'note' }, text)),
  );
  return tag('table', {}, tag('caption', {}, title), tag('tbody', {}, lines));
}

function plots({ rhythm: { fetal, pairs, spectrum }, beat, calipers, moved }: ReportContent): Markup {
  const note = (text: string): Markup => tag('p', { class: 'note' }, text);
  const lacking = (lack: string): Markup => note(`Not drawn: ${lack}.`);
  const figure = (title: string, body: Content): Markup => tag('figure', {}, tag('h2', {}, title), body);
  return tag(
    'section',
    { class: 'plots' },
    figure(
      'Average fetal beat',
      'lack' in beat ? lacking(beat.lack) : [beatPicture(beat, calipers), note(beatCaption(beat, moved))],
    ),
    figure('Poincaré plot', fetal.sd1Ms === null ? lacking(FEW_PAIRS) : poincarePicture(pairs)),
    figure('Spectrum of RR', spectrum ? spectrumPicture(spectrum) : lacking(NO_SPECTRUM)),
  );
}

/** Each strip names its recording and scale, since printed pages come apart. */
function papers({ name, rhythm, cmPerMin }: ReportContent): Markup {
  const paper: Paper = { cmPerMin, pxPerCm: PX_PER_CM, rangeBpm: paperRangeBpm(rhythm) };
  const stripS = (60 * STRIP_CM) / cmPerMin;
  const size = { width: PAPER_MARGIN_PX.left + STRIP_CM * PX_PER_CM + 1, height: paperHeightPx(paper) };
  const caption = tag(
    'figcaption',
    {},
    tag('b', {}, name),
    PAPER_LEGEND.map(({ sign, colour, text }) => tag('span', {}, tag('span', { class: colour }, sign), ` ${text}`)),
    tag('span', { class: 'note' }, `${cmPerMin} cm/min, ${BPM_PER_CM} bpm/cm, printed at 100 %. Not for diagnosis.`),
  );
  const strips = Array.from({ length: Math.max(1, Math.ceil(rhythm.durationS / stripS)) }, (_, i) => {
    const drawing = drawPaper(rhythm, paper, i * stripS, (i + 1) * stripS);
    return tag('figure', {}, caption, picture(`Heart rate from ${formatDuration(i * stripS)}`, size, drawing));
  });
  return tag('section', { class: 'papers' }, strips);
}
