import type { Heart } from '../../core/beats/beats.ts';

const TEXT_EXTENSION = /\.(txt|csv|tsv)$/i;
/** Annotators that name a list of beats, PhysioNet's among them. */
const BEAT_WORD = /^([fm]?qrs|[gsw]qrs|atr|ann|ref|beats?|r?_?peaks?|fo?etal|maternal)[\w-]*$/i;
/** What often lies beside a recording under its name, and never holds beats. */
const OTHER_EXTENSION = /\.(hea|dat|d\d|mat|npy|json|xws|md|pdf|png|jpe?g|svg|zip|xlsx?|docx?|log|bak|bdf|edf)$/i;

/**
 * The annotator of a file that may hold the beats of the recording `name`: `fqrs` for `a01.fqrs`, `edf.qrs` for
 * `r01.edf.qrs`, `fqrs.txt` for `a01.fqrs.txt` or `a01_fqrs.txt`. Undefined for any other file.
 */
export function annotatorOf(file: string, name: string): string | undefined {
  if (!file.startsWith(name) || OTHER_EXTENSION.test(file)) return undefined;
  const [, separator, annotator] =
    /^([._-])((?:[eb]df\.)?[\w-]+(?:\.(?:txt|csv|tsv))?)$/i.exec(file.slice(name.length)) ?? [];
  if (annotator === undefined || /^(txt|csv|tsv|segments\.csv)$/i.test(annotator)) return undefined;
  if (separator === '.') return annotator;
  // `ward_fetal_2.txt` belongs to `ward_2`, if to any recording.
  return TEXT_EXTENSION.test(annotator) && namesBeats(annotator) && !/[_-]\d/.test(annotator) ? annotator : undefined;
}

/** Whether an annotator's name alone says that its file holds beats. */
export function namesBeats(annotator: string): boolean {
  return BEAT_WORD.test(wordOf(annotator));
}

export function heartOfAnnotator(annotator: string): Heart | undefined {
  const word = wordOf(annotator);
  if (/^f(qrs|ecg)|fo?etal/i.test(word)) return 'fetal';
  return /^m(qrs|ecg)|maternal/i.test(word) ? 'maternal' : undefined;
}

function wordOf(annotator: string): string {
  return annotator.replace(TEXT_EXTENSION, '').replace(/^[eb]df\./i, '');
}
