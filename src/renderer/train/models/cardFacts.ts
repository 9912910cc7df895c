import { sum } from '../../../core/signal/statistics.ts';
import type { ModelSummary, ShownCard, ShownRecording } from '../../../main/api/trainingModel.ts';
import { formatCount, formatDuration } from '../../ui/format.ts';

/** A term, and its lines of plain text. */
export type Facts = readonly (readonly [string, readonly string[]])[];

/** Of any list on a card, which a stranger may have written. The file has the rest. */
const MOST_SHOWN = 60;

export function cardFacts(
  card: ShownCard,
  models: readonly ModelSummary[],
): Record<'model' | 'data' | 'training' | 'paper', Facts> {
  const { data, training } = card;
  const nameOf = (id: string): string =>
    models.find((model) => model.id === id)?.name ?? `${id.slice(0, 8)} (not here)`;
  const options = Object.entries(card.options).map(([name, value]) => `${name}=${value}`);
  return {
    model: stated([
      ['Network', [`${card.network}, ${formatCount(card.parameters, 'parameter')}`, card.architecture]],
      ['Options', [first(options).join(', ')]],
      ['Trained from', [first(card.ancestors).map(nameOf).join(' ← ') || 'No other model']],
      ['Id', [card.id]],
    ]),
    data: stated([
      ['Sources', data.sources],
      ['Target', [data.target]],
      ['Trained on', describeRecordings(data.trainedOn)],
      ['Held out', describeRecordings(data.heldOut)],
      ['Credit', data.credit],
    ]),
    training: stated([
      [
        'Steps',
        [`${training.steps.toLocaleString('en')}, in batches of ${training.batchSize}, with seed ${training.seed}`],
      ],
      [
        'Ran on',
        [`${training.device} in ${training.engine}, ${formatDuration(training.processorS)} of processor time`],
      ],
      ['Finished', [`${training.finished.slice(0, 10)}, in Pinard ${training.pinard}`]],
      ['Validation loss', [training.validationLoss.toPrecision(3)]],
      ['Command', [training.command]],
    ]),
    paper: stated([
      ['Paper', [card.paper]],
      ['Choices', card.choices],
    ]),
  };
}

function stated(facts: Facts): Facts {
  return facts
    .map(([term, lines]) => [term, first(lines.filter(Boolean))] as const)
    .filter(([, lines]) => lines.length > 0);
}

function first(texts: readonly string[]): readonly string[] {
  return texts.length > MOST_SHOWN ? [...texts.slice(0, MOST_SHOWN), `and ${texts.length - MOST_SHOWN} more`] : texts;
}

function describeRecordings(recordings: readonly ShownRecording[]): string[] {
  if (recordings.length === 0) return [];
  const names = [...new Set(recordings.map(({ name }) => name))];
  const subjects = formatCount(new Set(recordings.map(({ subject }) => subject)).size, 'subject');
  const minutes = (sum(recordings.map(({ seconds }) => seconds)) / 60).toFixed(1);
  return [`${minutes} minutes of ${subjects}: ${first(names).join(', ')}`];
}
