import { createRequire } from 'node:module';
import type * as Onnxruntime from 'onnxruntime-node';
import { InputError } from '../../core/InputError.ts';
import { forbidTelemetry } from './forbidTelemetry.ts';

/** The one place where the library is loaded. An `import` would do so before its telemetry is turned off. */
export const onnxruntime = load();

function load(): typeof Onnxruntime {
  forbidTelemetry();
  try {
    const library = createRequire(import.meta.url)('onnxruntime-node') as typeof Onnxruntime;
    // It prints, in colour, each error that it also throws.
    library.env.logLevel = process.env.PINARD_DEBUG ? 'warning' : 'fatal';
    return library;
  } catch (cause) {
    throw new InputError(
      `Networks need onnxruntime, which does not load here (${(cause as Error).message.split('\n')[0]}). ` +
        'It is built for Linux, Windows and Macs with Apple silicon; on those, run "npm run setup" in Pinard\'s folder.',
      { cause },
    );
  }
}
