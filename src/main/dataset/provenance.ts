import type { SettingValue } from '../../core/extraction/method.ts';
import { describeNetworks } from '../../core/extraction/networkRecord.ts';
import { ALL_METHODS } from '../../neural/inference/allMethods.ts';
import type { RunSummary } from '../api/model.ts';
import type { BeatSet } from '../study/BeatSets.ts';
import type { Study } from '../study/Study.ts';
import { Adjudication } from '../team/Adjudication.ts';
import type { Pseudonyms } from './Pseudonyms.ts';

/** A reference is named by the end of its file's name, which is free text unless it is one of these. */
const USUAL_REFERENCE =
  /^([eb]df\.)?([fm]?qrs\d?|atr|annotations|(fetal|maternal)_r)(\.(txt|csv))?(-fetal|-maternal)?(-\d)?$/i;
const PLAIN_VERSION = /^[\w.+-]{1,64}$/;
const WITHHELD = 'withheld';

export interface MethodUse {
  readonly method: string;
  readonly version: string;
  /** Such as `a=1, b=true`. */
  readonly settings: string;
}

/** Where a set's beats come from, in words that may leave the study. */
export interface Provenance {
  readonly source: string;
  /** The runs that made the beats, or the beats that people started from. */
  readonly methods: readonly MethodUse[];
  /** Whether it is a consensus that has open disagreements, or lags behind its sources. */
  readonly isUnfinished?: boolean;
}

/** `sets` are all those of the recording. Without `pseudonyms`, names and settings stay as they are. */
export function provenanceOf(
  study: Study,
  set: BeatSet,
  sets: readonly BeatSet[],
  pseudonyms: Pseudonyms | undefined,
): Provenance {
  if (set.origin === 'reference') {
    const name = !pseudonyms || USUAL_REFERENCE.test(set.name) ? set.name : pseudonyms.nameOf('reference', set.name);
    return { source: `imported reference (${name})`, methods: [] };
  }
  const run = study.runs.list(set.recordingId).find(({ id }) => id === set.runId);
  if (set.origin === 'method' && run) {
    return { source: `method ${run.method}`, methods: [methodUse(run, pseudonyms !== undefined)] };
  }
  const taken = study.db.all<{ id: number }>(
    `SELECT source_set_id AS id FROM beats WHERE beat_set_id = :id AND source_set_id NOT NULL
     UNION SELECT source_set_id FROM consensus_sources WHERE consensus_id = :id`,
    { id: set.id },
  );
  const parentIds = new Set([set.copiedFromId, ...taken.map(({ id }) => id)]);
  // An annotator may take beats from a set that was itself made from theirs.
  const others = sets.filter(({ id }) => id !== set.id);
  const parents = others
    .filter(({ id }) => parentIds.has(id))
    .map((parent) => provenanceOf(study, parent, others, pseudonyms));
  const sources = [...new Set(parents.map(({ source }) => source))].join(' and ');
  const methods = parents.flatMap((parent) => parent.methods);
  if (set.origin === 'consensus') {
    const { openCount, isBehind } = new Adjudication(study, set.id).progress();
    const isUnfinished = openCount > 0 || isBehind;
    return { source: `${isUnfinished ? 'unfinished ' : ''}consensus of ${sources}`, methods, isUnfinished };
  }
  const annotator = pseudonyms?.nameOf('annotator', set.annotator ?? set.name) ?? set.annotator ?? set.name;
  return { source: sources ? `${annotator} (from ${sources})` : annotator, methods };
}

function methodUse({ method, version, settings, networks }: RunSummary, isAnonymous: boolean): MethodUse {
  const specs = ALL_METHODS.find(({ id }) => id === method)?.settings ?? {};
  const shown = (name: string, value: SettingValue): SettingValue => {
    const spec = Object.hasOwn(specs, name) ? specs[name] : undefined;
    // Text that the method does not offer itself was typed by someone: a model's path, for one.
    const isOffered = typeof value !== 'string' || (spec?.type === 'choice' && spec.choices.includes(value));
    return isOffered || !isAnonymous ? value : WITHHELD;
  };
  // The record of the networks says all that the settings say of them.
  const listed = Object.entries(settings).filter(([name]) => !networks || Object.hasOwn(specs, name));
  return {
    method,
    version: PLAIN_VERSION.test(version) || !isAnonymous ? version : WITHHELD,
    settings: [
      ...listed.map(([name, value]) => `${name}=${shown(name, value)}`),
      ...(networks ? [describeNetworks(networks), ...networks.channelNotes] : []),
    ].join(', '),
  };
}
