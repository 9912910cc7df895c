/** Lengths are absolute, and the page fits both A4 and Letter on their side, so nothing is scaled in print. */
export const REPORT_STYLE = `
@page { size: landscape; margin: 10mm; @bottom-right { content: counter(page) " / " counter(pages); font: 10px sans-serif; } }
.report {
  --text: #1b1f24; --trace: #23282e; --muted: #565f6a; --accent: #1b5fb0; --ok: #1c6b3c; --warning: #805300;
  --fetal: #b8430b; --maternal: #1668b3; --grid: #e4e6ea; --grid-strong: #b9bec6; --border-strong: #868e98;
  width: 250mm; margin: 0 auto; background: #fff; color: var(--text); color-scheme: light;
  font: 12px/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
}
.report h1 { margin: 0; font-size: 19px; }
.report h2, .report caption { margin: 0 0 3px; font-size: 12px; font-weight: 600; text-align: left; break-after: avoid; }
.report p, .report figure { margin: 0; }
.report header, .report .columns, .report .plots { margin-bottom: 12px; }
.report svg { display: block; }
.report figure { break-inside: avoid; }
.report .note { color: var(--muted); }
.report .columns { display: grid; grid-template-columns: repeat(3, 1fr); gap: 28px; align-items: start; }
.report .plots { display: grid; grid-template-columns: 380px 270px 266px; gap: 14px; }
.report table { width: 100%; margin-bottom: 8px; border-collapse: collapse; font: inherit; }
.report th, .report td { padding: 1px 0; border-top: 1px solid var(--grid); font-weight: 400; text-align: left; }
.report td { text-align: right; }
.report .papers { break-before: page; }
.report .papers figure { margin-bottom: 2px; }
.report figcaption { display: flex; gap: 12px; font-size: 11px; white-space: nowrap; }
.report figcaption b { flex: 1; overflow: hidden; text-overflow: ellipsis; }
.report .papers + section { margin-top: 12px; }
.report ol { margin: 0; padding: 0; columns: 3; list-style: none; }
.report .fetal { color: var(--fetal); } .report .maternal { color: var(--maternal); } .report .ok { color: var(--ok); }
.report .warning { color: var(--warning); } .report .border-strong { color: var(--border-strong); }
`;
