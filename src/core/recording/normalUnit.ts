const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  // A micro sign that passed through the wrong code page arrives as one of the odd characters here.
  [/^(([uµμæ?\ufffd]|[ÂÎ][µ¼]|mk|mc|micro[ -]?)v(olts?)?|мкв)$/iu, 'uV'],
  [/^((m|milli[ -]?)v(olts?)?|мв)$/iu, 'mV'],
  [/^(n|nano[ -]?)v(olts?)?$/i, 'nV'],
  [/^v(olts?)?$/i, 'V'],
  [/^(n\.?u\.?|a\.?u\.?|adu|adc|counts?|raw|lsb|n\/?a|none|unknown|[-?])$/i, ''],
];

/** The spelling that `Channel.unit` uses. Arbitrary units become ''; any other unit stays as it is. */
export function normalUnit(written: string): string {
  const unit = written.trim();
  return SPELLINGS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit;
}
