import { dialog } from 'electron';
import { describeFailure } from '../describeFailure.ts';

/** For failures outside any call from the page. Unlike `showErrorBox`, this does not halt the back end while it shows. */
export function showFailure(error: unknown): void {
  void dialog.showMessageBox({ type: 'error', message: describeFailure(error) });
}
