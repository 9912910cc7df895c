/** The closing section of a command's help, for `addHelpText('after', …)`. */
export function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  ${call}`).join('\n')}`;
}
