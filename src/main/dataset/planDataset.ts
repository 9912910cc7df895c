import type { Heart } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { silesiaFolder, type SilesiaRecord } from '../../core/formats/silesia/silesiaNames.ts';
import { InputError } from '../../core/InputError.ts';
import { isPublicSetId, type PublicSetId } from '../download/publicSets.ts';
import type { CountedBeatSet } from '../study/BeatSets.ts';
import type { StoredRecording } from '../study/Recordings.ts';
import type { Study } from '../study/Study.ts';
import { anonymousChannels, type ChannelNaming } from './anonymousChannels.ts';
import { bestSet, namedSets } from './chooseBeatSets.ts';
import { countFlags, type FlagCounts } from './countFlags.ts';
import { curatedStretches, segmentsWithin, SHORTEST_STRETCH_S, type Stretch } from './curatedStretches.ts';
import type { DatasetOptions } from './datasetOptions.ts';
import { type Provenance, provenanceOf } from './provenance.ts';
import type { Pseudonyms } from './Pseudonyms.ts';
import { RecordNames } from './RecordNames.ts';

export const BEAT_SUFFIXES = { fetal: 'fqrs', maternal: 'mqrs' } as const;

export interface PlannedBeats extends Provenance {
  /** Never written. */
  readonly inStudy: { readonly id: number; readonly name: string };
  readonly heart: Heart;
  /** `fqrs` and `mqrs`, then `fqrs2` and so on. */
  readonly suffix: string;
  readonly counts: FlagCounts;
}

/** A recording, or a curated stretch of one. All but `inStudy` is as it will leave. */
export interface PlannedRecord extends Stretch {
  readonly inStudy: { readonly id: number; readonly name: string };
  readonly record: string;
  /** Set in the Silesia layout, which names its files by it. */
  readonly silesia?: SilesiaRecord;
  readonly recording: string;
  readonly subject: string;
  readonly gestationalAgeWeeks: number | null;
  readonly publicSet: PublicSetId | null;
  readonly rate: number;
  readonly channels: readonly ChannelNaming[];
  readonly beats: readonly PlannedBeats[];
  readonly segments: readonly Segment[];
}

export interface ExportFailure {
  /** The recording's name in the study. */
  readonly input: string;
  readonly error: string;
}

export interface DatasetPlan {
  readonly records: readonly PlannedRecord[];
  readonly failures: readonly ExportFailure[];
  readonly warnings: readonly string[];
}

/** Decides all that will leave the study and under which names. It reads no sample and writes nothing. */
export function planDataset(study: Study, options: DatasetOptions, pseudonyms: Pseudonyms): DatasetPlan {
  const planner = new Planner(study, options, options.keepNames ? undefined : pseudonyms);
  const records: PlannedRecord[] = [];
  const failures: ExportFailure[] = [];
  for (const recording of planner.recordings) {
    try {
      records.push(...planner.recordsOf(recording));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ input: recording.name, error: error.message });
    }
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return { records: records.sort((a, b) => compare(a.record, b.record)), failures, warnings: planner.warnings() };
}

type ChosenRecording = StoredRecording & { readonly publicSet: PublicSetId | null };

class Planner {
  readonly recordings: readonly ChosenRecording[];
  readonly #study: Study;
  readonly #options: DatasetOptions;
  readonly #pseudonyms: Pseudonyms | undefined;
  readonly #sets: ReadonlyMap<number, CountedBeatSet[]>;
  readonly #names: RecordNames;
  /** The recordings that each remark applies to. */
  readonly #remarks = new Map<string, string[]>();
  #recordCount = 0;

  constructor(study: Study, options: DatasetOptions, pseudonyms: Pseudonyms | undefined) {
    this.#study = study;
    this.#options = options;
    this.#pseudonyms = pseudonyms;
    this.recordings = chooseRecordings(study, options);
    this.#sets = Map.groupBy(study.beatSets.list(), ({ recordingId }) => recordingId);
    this.#names = new RecordNames(this.recordings.map(({ name }) => name));
    this.#checkBeatSets();
  }

  recordsOf(stored: ChosenRecording): PlannedRecord[] {
    const { id, name, subject, gestationalAgeWeeks, publicSet, rate } = stored;
    const { format, curatedOnly, keepNotes } = this.#options;
    const segments = this.#study.recordings.segments(id);
    const stretches = this.#stretchesOf(stored, segments);
    if (stretches.length === 0) return [];
    const channels = this.#study.recordings.channels(id);
    if (format === 'silesia' && !channels.some(({ role }) => role === 'abdominal')) {
      throw new InputError(`${name} has no abdominal channel for the Silesia layout. Choose another format.`);
    }
    const beats = this.#beatsOf(stored);
    if (beats.some(({ isUnfinished }) => isUnfinished))
      this.#remark('Exported with a consensus that is not finished', name);
    const recording = this.#pseudonyms?.nameOf('recording', id) ?? this.#names.of(name);
    const leaving = keepNotes
      ? segments
      : segments.filter(({ kind }) => kind !== 'note').map((segment) => ({ ...segment, note: '' }));
    return stretches.map((stretch, index) => {
      const number = (!curatedOnly && this.#pseudonyms?.numberOf('recording', id)) || ++this.#recordCount;
      const set = channels.some(({ role }) => role === 'scalp') ? 'B2' : 'B1';
      const silesia = format === 'silesia' ? ({ set, number: String(number).padStart(2, '0') } as const) : undefined;
      const part = curatedOnly ? `_${String(index + 1).padStart(2, '0')}` : '';
      return {
        ...stretch,
        inStudy: { id, name },
        record: silesia ? silesiaFolder(silesia) : recording + part,
        silesia,
        recording,
        subject: this.#pseudonyms?.nameOf('subject', subject) ?? subject,
        gestationalAgeWeeks,
        publicSet,
        rate,
        channels: this.#pseudonyms
          ? anonymousChannels(channels)
          : channels.map(({ label, unit, role }) => ({ label, unit, role })),
        beats: beats.map((planned) => ({ ...planned, counts: countFlags(this.#study, planned, stretch) })),
        segments: segmentsWithin(leaving, stretch),
      };
    });
  }

  warnings(): string[] {
    return [...this.#remarks].map(([remark, names]) => `${remark}: ${someOf(names)}.`);
  }

  #stretchesOf({ id, name, length }: StoredRecording, segments: readonly Segment[]): Stretch[] {
    if (!this.#options.curatedOnly) return [{ start: 0, end: length }];
    const isCurated = segments.some(({ kind }) => kind === 'curated');
    const stretches = isCurated ? curatedStretches(this.#study.openRecording(id), segments) : [];
    if (stretches.length === 0)
      this.#remark(`Left out, with no curated segment of ${SHORTEST_STRETCH_S} s or more`, name);
    return stretches;
  }

  #beatsOf({ id, name }: StoredRecording): Omit<PlannedBeats, 'counts'>[] {
    const { beatSet, moreBeatSets } = this.#options;
    const sets = this.#sets.get(id) ?? [];
    const named = beatSet === undefined ? undefined : namedSets(sets, beatSet);
    if (named && !named.fetal) {
      throw new InputError(
        `${name} has no fetal beat set named ${beatSet}. Name one that it has (${fetalNames(sets)}), or extract it first.`,
      );
    }
    const main = {
      fetal: named?.fetal ?? bestSet(this.#study, sets, 'fetal'),
      maternal: named?.maternal ?? bestSet(this.#study, sets, 'maternal'),
    };
    if (!main.fetal) this.#remark('Exported without fetal beats, as nothing has been extracted yet', name);
    const more = moreBeatSets.map((wanted) => {
      const chosen = namedSets(sets, wanted);
      if (!chosen.fetal) this.#remark(`Exported without the beat set ${wanted}, which is not there`, name);
      return chosen;
    });
    return [main, ...more].flatMap(({ fetal, maternal }, index) =>
      [fetal, maternal]
        .filter((set) => set !== undefined)
        .map((set) => ({
          inStudy: { id: set.id, name: set.name },
          heart: set.heart,
          suffix: BEAT_SUFFIXES[set.heart] + (index > 0 ? index + 1 : ''),
          ...provenanceOf(this.#study, set, sets, this.#pseudonyms),
        })),
    );
  }

  #checkBeatSets(): void {
    const { format, beatSet, moreBeatSets } = this.#options;
    if (format === 'silesia' && moreBeatSets.length > 0) {
      throw new InputError('The Silesia layout holds one fetal beat set. Choose only one, or another format.');
    }
    const sets = this.recordings.flatMap(({ id }) => this.#sets.get(id) ?? []);
    const unknown = [beatSet, ...moreBeatSets].find((name) => name !== undefined && !namedSets(sets, name).fetal);
    if (unknown === undefined) return;
    throw new InputError(
      `None of the recordings has a fetal beat set named ${unknown}. Name one that they have (${fetalNames(sets)}), or extract them first.`,
    );
  }

  #remark(remark: string, name: string): void {
    this.#remarks.set(remark, [...(this.#remarks.get(remark) ?? []), name]);
  }
}

/** Pseudonyms follow the samples' hash: the order of names or of import could tell who is who. */
function chooseRecordings(study: Study, { recordingIds, keepNames }: DatasetOptions): ChosenRecording[] {
  const wanted = recordingIds && new Set(recordingIds);
  const chosen = study.db
    .all<{ id: number; publicSet: string | null }>(
      `SELECT id, public_set AS publicSet FROM recordings WHERE removed_at IS NULL
       ORDER BY ${keepNames ? 'name' : 'signal_hash'}`,
    )
    .filter(({ id }) => wanted?.has(id) ?? true)
    .map(({ id, publicSet }) => ({
      ...study.recordings.get(id),
      publicSet: isPublicSetId(publicSet) ? publicSet : null,
    }));
  if (chosen.length > 0) return chosen;
  throw new InputError(
    wanted
      ? 'No recording is chosen. Choose one at least.'
      : `${study.folder} has no recording to export. Import some first.`,
  );
}

function fetalNames(sets: readonly CountedBeatSet[]): string {
  return [...new Set(sets.filter(({ heart }) => heart === 'fetal').map(({ name }) => name))].join(', ') || 'none';
}

const MOST_NAMED = 8;

function someOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.toSorted().slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
