import { Option } from 'commander';
import { DEFAULT_ENGINE, ENGINES } from '../neural/engines/engines.ts';

export function engineOption(): Option {
  return new Option('--engine <id>', 'what computes the training steps')
    .choices(Object.keys(ENGINES))
    .default(DEFAULT_ENGINE);
}
