import { RESEARCH_ONLY } from '../../../core/version.ts';
import { PUBLIC_SETS, type PublicSetId } from '../../download/publicSets.ts';
import type { DatasetOptions } from '../datasetOptions.ts';

/** A JSON string is a YAML string too, once YAML's extra line breaks and its non-characters are escaped. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029\ufeff\ufffe\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);
}

/** Citation File Format 1.2.0. It requires an author, and has `anonymous` stand for none. */
export function citationFile({ title, authors, licence }: DatasetOptions, sources: readonly PublicSetId[]): string {
  const lines = [
    'cff-version: 1.2.0',
    `message: ${quoted(`If you use this dataset, please cite it${sources.length > 0 ? ' and its references' : ''}.`)}`,
    'type: dataset',
    `title: ${quoted(title)}`,
    `abstract: ${quoted(`Abdominal ECG with fetal and maternal heartbeats. ${RESEARCH_ONLY}`)}`,
    ...authorLines(authors.length > 0 ? authors : ['anonymous']),
    ...(licence === 'none' ? [] : [`license: ${licence}`]),
    ...(sources.length > 0 ? ['references:', ...sources.flatMap(referenceLines)] : []),
  ];
  return `${lines.join('\n')}\n`;
}

function authorLines(authors: readonly string[]): string[] {
  const entries = authors.map((author) => {
    const [, family, given] = /^([^,]+?)\s*,\s*([^,]+)$/.exec(author) ?? [];
    return given ? `{ family-names: ${quoted(family)}, given-names: ${quoted(given)} }` : `{ name: ${quoted(author)} }`;
  });
  return ['authors:', ...[...new Set(entries)].map((entry) => `  - ${entry}`)];
}

function referenceLines(id: PublicSetId): string[] {
  const { title, url, licence, publications } = PUBLIC_SETS[id];
  const fields = [
    `title: ${quoted(title)}`,
    `url: ${quoted(url)}`,
    `license: ${licence}`,
    ...authorLines(publications[0].authors),
  ];
  return ['  - type: data', ...fields.map((field) => `    ${field}`)];
}
