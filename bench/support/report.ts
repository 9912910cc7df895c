export interface Finding {
  readonly measure: string;
  readonly figure: string;
  readonly target?: string;
  /** Left out for a figure that is only reported. */
  readonly met?: boolean;
}

export function atLeast(measure: string, figure: number, target: number): Finding {
  return { measure, figure: figure.toFixed(2), target: `≥ ${target}`, met: figure >= target };
}

/** Prints figures beside their targets as a Markdown table. A missed target makes the benchmark exit with 1. */
export function report(title: string, findings: readonly Finding[]): void {
  const verdict = (met?: boolean): string => (met === undefined ? '' : met ? 'met' : 'MISSED');
  const rows = findings.map(({ measure, figure, target = '', met }) => [measure, figure, target, verdict(met)]);
  printTable(title, ['Measure', 'Figure', 'Target', ''], rows);
  if (findings.some(({ met }) => met === false)) process.exitCode = 1;
}

export function printTable(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((name, i) => Math.max(3, name.length, ...rows.map((row) => row[i].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  console.log(
    [`\n## ${title}\n`, line(header), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'),
  );
}
