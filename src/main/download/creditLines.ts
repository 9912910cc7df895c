import { describeLicence } from '../dataset/licences.ts';
import { PUBLIC_SETS, type Publication, type PublicSetId } from './publicSets.ts';

/** A public set's source, licence and citations, as they are shown wherever its data goes. */
export function creditLines(id: PublicSetId): string[] {
  const { title, url, licence, publications } = PUBLIC_SETS[id];
  return [`Source: ${title} (${url})`, `Licence: ${describeLicence(licence)}`, ...publications.map(citation)];
}

function citation({ authors, title, where, year, doi }: Publication): string {
  const names = authors.map((author) => author.replace(',', '').replace(/\. ?/g, '')).join(', ');
  return `Cite: ${names}. ${title}. ${where}, ${year}.${doi ? ` doi:${doi}` : ''}`;
}
