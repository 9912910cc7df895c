/** Results go to standard output; warnings and failures go to standard error. */

/** A label or a file name could otherwise carry escape sequences to the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/** Reports an input that failed. The command goes on, and exits with 1. */
export function fail(message: string): void {
  console.error(`error: ${printable(message)}`);
  process.exitCode = 1;
}

/** Columns of numbers are aligned to the right, and null is a dash. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number | null)[])[]): void {
  const lines = [header, ...rows].map((row) => row.map((cell) => printable(String(cell ?? '-'))));
  const columns = header.map((_, column) => ({
    width: lines.reduce((widest, line) => Math.max(widest, line[column].length), 0),
    isNumeric: lines.slice(1).every((line) => /^[-\d.:]+ ?%?$/.test(line[column])),
  }));
  for (const line of lines) {
    const cells = columns.map(({ width, isNumeric }, i) =>
      isNumeric ? line[i].padStart(width) : line[i].padEnd(width),
    );
    console.log(cells.join('  ').trimEnd());
  }
}
