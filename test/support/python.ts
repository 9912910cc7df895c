import { execFileSync, spawnSync } from 'node:child_process';

const PYTHON = process.env.PINARD_PYTHON ?? 'python3';

/** Whether Python is there, with these packages. Tests use them as independent readers and oracles. */
export function hasPython(...packages) {
  const check = 'import importlib.util as u, sys; sys.exit(not all(u.find_spec(p) for p in sys.argv[1:]))';
  return spawnSync(PYTHON, ['-c', check, ...packages]).status === 0;
}

/** Runs a script with `given` bound to the input, and returns the JSON that it prints. */
export function python(script, input = null) {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${script}`;
  const output = execFileSync(PYTHON, ['-c', program], { input: JSON.stringify(input), maxBuffer: 1 << 30 });
  return JSON.parse(output.toString());
}
