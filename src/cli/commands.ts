import type { Command } from 'commander';

interface ListedCommand {
  readonly summary: string;
  load(): Promise<{ command: Command }>;
}

/** Every command, in the order of the help. */
export const COMMANDS: Readonly<Record<string, ListedCommand>> = {
  methods: { summary: 'List the extraction methods and their settings', load: () => import('./commands/methods.ts') },
};
