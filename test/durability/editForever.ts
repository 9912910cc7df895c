/** Edits a study without a pause, and prints each edit once it is acknowledged. It starts in half a server's time. */
import { writeSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { seededRandom } from '../../src/core/signal/random.ts';
import { Study } from '../../src/main/study/Study.ts';
import { randomEdit } from './randomEdit.ts';

flushCompileCache();
const { edits } = new Study(process.argv[2]);
const random = seededRandom(Number(process.argv[3]));
const CALLS = {
  'beats.edit': (change) => edits.changeBeats('annotator-a', change),
  'segments.edit': (change) => edits.changeSegments('annotator-a', change),
  'history.undo': () => edits.reverse('undo', 1, 'annotator-a'),
  'history.redo': () => edits.reverse('redo', 1, 'annotator-a'),
};
for (;;) {
  const [name, input] = randomEdit(random);
  const { edit } = CALLS[name](input);
  if (edit) writeSync(1, `${JSON.stringify(edit)}\n`);
}
