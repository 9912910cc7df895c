import { useEffect } from 'react';
import { REPORT_STYLE } from '../../core/rhythm/report/reportStyle.ts';
import { type ReportContent, rhythmReport } from '../../core/rhythm/report/rhythmReport.ts';

const ONLY_THE_REPORT = `
  :root { color-scheme: light; }
  html, body { height: auto; overflow: visible; background: #fff; }
  body > :not(.rhythm-printed) { display: none !important; }
`;

/** However printing is started, the report takes the screen's place on paper. */
export function usePrintedReport(content: ReportContent | undefined): void {
  useEffect(() => {
    if (!content) return undefined;
    const printed = Object.assign(document.createElement('div'), { className: 'rhythm-printed' });
    // The content security policy forbids style elements, and allows a constructed sheet.
    const sheet = new CSSStyleSheet({ media: 'print' });
    const show = (): void => {
      sheet.replaceSync(REPORT_STYLE + ONLY_THE_REPORT);
      document.adoptedStyleSheets.push(sheet);
      printed.innerHTML = rhythmReport(content).html;
      document.body.append(printed);
      addEventListener('afterprint', hide, { once: true });
    };
    const hide = (): void => {
      printed.remove();
      document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
    };
    addEventListener('beforeprint', show);
    return () => removeEventListener('beforeprint', show);
  }, [content]);
}
