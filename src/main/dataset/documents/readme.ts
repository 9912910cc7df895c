import { SEGMENT_KINDS, type SegmentKind } from '../../../core/beats/segments.ts';
import { RESEARCH_ONLY, VERSION } from '../../../core/version.ts';
import { sumCounts } from '../countFlags.ts';
import type { DatasetFormat, DatasetOptions } from '../datasetOptions.ts';
import { summarizeDataset } from '../datasetSummary.ts';
import type { PlannedRecord } from '../planDataset.ts';
import { terms } from './terms.ts';

/** What is known of a record only once it has been written and read back. */
export interface WrittenRecord extends PlannedRecord {
  readonly isExact: boolean;
  readonly losses: readonly string[];
}

/** Columns are aligned up to this many characters, since the README is also read as plain text. */
const WIDEST_COLUMN = 60;

const ANNOTATIONS =
  'WFDB annotations. A beat is `N`, or `Q` if unverifiable. Its text gives its flag, unless unreviewed, and its confidence if below 1, such as `accepted p=0.97`';
const SEGMENT_FILE = ['`NAME.segments.csv`', 'The segments, if any. `end` is the first sample past a segment'];

const RECORD_FILES: Readonly<Record<DatasetFormat, readonly (readonly string[])[]>> = {
  wfdb: [
    ['`NAME.hea`, `NAME.dat`', 'The signals, as a WFDB record'],
    ['`NAME.fqrs`, `NAME.mqrs`', `Fetal and maternal beats, as ${ANNOTATIONS}`],
    SEGMENT_FILE,
  ],
  edf: [
    [
      '`NAME.edf`',
      'The signals as EDF+, with beats and segments as annotations. Its date is the placeholder that EDF+ prescribes',
    ],
    ['`NAME.edf.fqrs`, `NAME.edf.mqrs`', `The fetal and maternal beats again, as ${ANNOTATIONS}`],
    SEGMENT_FILE,
  ],
  csv: [
    ['`NAME.csv`', 'Time in seconds, then each channel. Voltages are in µV, and a missing sample is empty'],
    ['`NAME.fqrs.csv`, `NAME.mqrs.csv`', 'Fetal and maternal beats: sample, time, confidence and flag'],
    SEGMENT_FILE,
  ],
  silesia: [
    [
      '`*_abSignals_*.ecg`',
      '8 interleaved channels at 500 Hz, as big-endian 16-bit integers of 0.1 µV: 4 abdominal, then 4 extracted. Unused ones are 0',
    ],
    [
      '`B2_dFECG_*.ecg`',
      '2 scalp channels at 1 kHz, in the same encoding. A record is B2 if it has one, in labour or not',
    ],
    ['`*_Fetal_R_*.txt`', 'Fetal beats at 500 Hz (B1) or 1 kHz (B2), with 1 for verified and 0 for **any other flag**'],
    ['`*_Maternal_R_*.txt`', 'Maternal beats at 500 Hz'],
    [
      '`*_Pinard_*.json`',
      "What the layout has no place for: all four flags, confidence, channels' labels and segments",
    ],
  ],
};

const COMMON_FILES = [
  [
    '`RECORDS`, `records.csv`',
    'The records, with subject, gestational age, duration, and start within their recording',
  ],
  ['`subjects.csv`', "Each subject's records. Keep them on one side of a split"],
  ['`ANNOTATORS`, `annotators.csv`', 'The kinds of beat file; and for each file, its source and counts'],
  ['`SHA256SUMS.txt`', 'Check the files with `sha256sum -c SHA256SUMS.txt`'],
  ['`LICENSE.txt`, `CITATION.cff`', 'The terms, and how to cite'],
];

const FLAG_MEANINGS = [
  '- **Verified**: a person marked the beat as right.',
  '- **Unverifiable**: a person looked, and could not tell.',
  '- **Accepted in bulk**: passed along with many others, unseen. This is no verification.',
  '- **Unreviewed**: flagged by nobody.',
  '- **Model-labelled**: placed by a method, and accepted in bulk or unreviewed.',
  '',
  "An imported reference has its source's beats and flags: see that source for who or what labelled them. Samples count from 0.",
].join('\n');

const SEGMENT_MEANINGS: Readonly<Record<SegmentKind, string>> = {
  'quality-a': "The fetal beat's shape is readable",
  'quality-b': 'Only the beats are readable',
  'quality-c': 'Unusable',
  movement: 'Fetal movement',
  contraction: 'A contraction',
  curated: 'Curated for training',
  note: 'A note',
};

/** The dataset's README. Before the export, `written` is not known, and the section on fidelity is left out. */
export function readme(
  options: DatasetOptions,
  records: readonly PlannedRecord[],
  written?: readonly WrittenRecord[],
): string {
  const blocks = [
    `# ${escaped(options.title)}`,
    ...(options.authors.length > 0 ? [`By ${escaped(options.authors.join('; '))}`] : []),
    `Abdominal ECG with fetal and maternal heartbeats, exported by Pinard ${VERSION}. ${RESEARCH_ONLY}`,
    ...contents(options, records),
    ...beatSection(records),
    ...methodSection(records),
    ...segmentSection(records),
    '## Files',
    table(['File', 'Holds'], [...RECORD_FILES[options.format], ...COMMON_FILES]),
    ...(written ? fidelitySection(written) : []),
    '## De-identification',
    deidentification(options),
    '## Licence and credit',
    ...terms(options, records).map(escaped),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function contents({ curatedOnly }: DatasetOptions, records: readonly PlannedRecord[]): string[] {
  const summary = summarizeDataset(records);
  return [
    '## Contents',
    table(
      ['Records', 'Recordings', 'Subjects', 'Minutes'],
      [[summary.records, summary.recordings, summary.subjects, minutes(summary.durationS)]],
    ),
    `${curatedOnly ? 'Each record is one curated stretch of a recording.' : 'Each record is a whole recording.'} A recording for which no subject was given counts as a subject of its own.`,
  ];
}

function beatSection(records: readonly PlannedRecord[]): string[] {
  const sets = records.flatMap(({ beats }) => beats);
  if (sets.length === 0) return ['## Beats', 'The dataset has no beats.'];
  const { fetal } = summarizeDataset(records);
  const share = (count: number): string => `${count} (${percent(count, fetal.beats)})`;
  const groups = [...Map.groupBy(sets, ({ suffix, source }) => `${suffix} ${source}`)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const rows = groups.map(([, group]) => {
    const { beats, verified, unverifiable, accepted, unreviewed, modelLabelled } = sumCounts(group);
    const { suffix, heart, source } = group[0];
    return [
      `${heart} (${suffix})`,
      escaped(source),
      group.length,
      beats,
      verified,
      unverifiable,
      accepted,
      unreviewed,
      modelLabelled,
    ];
  });
  return [
    '## Beats',
    `Of the ${fetal.beats} fetal beats in the main set, people reviewed ${share(fetal.verified + fetal.unverifiable)}: ${fetal.verified} are verified and ${fetal.unverifiable} unverifiable. Another ${share(fetal.accepted)} were accepted in bulk, and ${share(fetal.unreviewed)} are unreviewed. ${share(fetal.modelLabelled)} are known to be model-labelled.`,
    table(
      [
        'Set',
        'Source',
        'Records',
        'Beats',
        'Verified',
        'Unverifiable',
        'Accepted in bulk',
        'Unreviewed',
        'Model-labelled',
      ],
      rows,
    ),
    FLAG_MEANINGS,
  ];
}

function methodSection(records: readonly PlannedRecord[]): string[] {
  const uses = records.flatMap(({ record, beats }) =>
    beats.flatMap(({ methods }) => methods.map((use) => ({ use, record }))),
  );
  const rows = [...Map.groupBy(uses, ({ use }) => JSON.stringify(use)).values()].map((group) => {
    const { method, version, settings } = group[0].use;
    return [...[method, version, settings || 'none'].map(escaped), new Set(group.map(({ record }) => record)).size];
  });
  return rows.length > 0 ? ['## Methods', table(['Method', 'Version', 'Settings', 'Records'], rows)] : [];
}

function segmentSection(records: readonly PlannedRecord[]): string[] {
  const all = records.flatMap(({ segments, rate }) =>
    segments.map(({ kind, start, end }) => ({ kind, spanS: (end - start) / rate })),
  );
  const rows = SEGMENT_KINDS.flatMap((wanted) => {
    const spans = all.filter(({ kind }) => kind === wanted).map(({ spanS }) => spanS);
    return spans.length > 0
      ? [[wanted, SEGMENT_MEANINGS[wanted], spans.length, minutes(spans.reduce((a, b) => a + b))]]
      : [];
  });
  if (rows.length === 0) return [];
  return [
    '## Segments',
    table(['Kind', 'Means', 'Segments', 'Minutes'], rows),
    'Those of all annotators are pooled, so they may overlap.',
  ];
}

function fidelitySection(records: readonly WrittenRecord[]): string[] {
  const exact = records.filter(({ isExact }) => isExact).length;
  const losses = groupLosses(records).map((loss) => `- ${escaped(loss)}`);
  return [
    '## Fidelity',
    `Every record was read back and compared with its source. Records with all their source's samples unchanged: ${exact} of ${records.length}.${exact < records.length ? ' The others are as close as the format allows.' : ''}`,
    ...(losses.length > 0 ? [losses.join('\n')] : []),
  ];
}

/** What the format changed, each thing once, with the records that it concerns. */
export function groupLosses(records: readonly WrittenRecord[]): string[] {
  const all = records.flatMap(({ record, losses }) =>
    losses.map((loss) => ({ record, loss: loss.replace(new RegExp(`${record}\\.(edf|csv)`, 'g'), 'the file') })),
  );
  return [...Map.groupBy(all, ({ loss }) => loss)].map(([loss, group]) => {
    const names = [...new Set(group.map(({ record }) => record))];
    return `${names.length === records.length && names.length > 1 ? 'All records' : names.join(', ')}: ${loss}`;
  });
}

function deidentification({ keepNames, keepNotes }: DatasetOptions): string {
  return [
    keepNames
      ? '**This dataset is not de-identified.** Recordings, subjects, annotators and channels have their own names.'
      : 'Records, subjects and annotators have pseudonyms, whose key is not part of the dataset. Channel labels that could name someone are replaced.',
    keepNotes ? '**The notes on segments are included as they were typed.**' : 'Free-text notes are left out.',
    "No patient field, date or comment of the source files' headers is included. Gestational age is, where known.",
  ].join(' ');
}

function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const texts = [header, ...rows].map((cells) => cells.map(String));
  const widths = header.map((_, c) => Math.min(WIDEST_COLUMN, Math.max(3, ...texts.map((cells) => cells[c].length))));
  const lines = texts.toSpliced(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((cells) => `| ${cells.map((cell, c) => cell.padEnd(widths[c])).join(' | ')} |`).join('\n');
}

/** Keeps a user's text from becoming markup. An underscore within a word is none. */
function escaped(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*[\]<>|#&~]|(?<![^\W_])_|_(?![^\W_])/g, '\\$&');
}

function minutes(seconds: number): string {
  return (seconds / 60).toFixed(1);
}

/** Rounded down, so that nothing unfinished shows as 100 %. */
function percent(count: number, total: number): string {
  return `${(Math.floor((1000 * count) / (total || 1)) / 10).toFixed(1)} %`;
}
