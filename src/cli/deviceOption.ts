import { Option } from 'commander';
import { DEVICE_CHOICES } from '../neural/engines/device.ts';

/** The flag of every command that may run a network. */
export function deviceOption(description = 'where networks run; "pinard doctor" shows what works here'): Option {
  return new Option('--device <id>', description).choices(DEVICE_CHOICES).default('auto');
}
