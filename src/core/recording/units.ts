const MICROVOLTS_PER_UNIT = new Map([
  ['V', 1e6],
  ['mV', 1e3],
  ['uV', 1],
  ['nV', 1e-3],
]);

/** Undefined for a unit that is no voltage. */
export function microvoltsPerUnit(unit: string): number | undefined {
  return MICROVOLTS_PER_UNIT.get(unit);
}
