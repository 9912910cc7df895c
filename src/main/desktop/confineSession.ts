import type { Session } from 'electron';
import { mayRequest } from './ownPage.ts';

/** No permission, no download and no request that leaves the app. */
export function confineSession(session: Session, pageUrl: string): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // Turning the checker off is not enough: Chromium fetches a dictionary for each language that is listed.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayRequest(url, pageUrl) }));
  session.on('will-download', (event) => event.preventDefault());
}
