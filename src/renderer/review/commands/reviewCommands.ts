import type { Command } from '../../ui/commands.ts';
import { queueCommands } from '../queue/queueCommands.ts';
import type { Review } from '../Review.ts';
import { editCommands } from './editCommands.ts';
import { flagCommands } from './flagCommands.ts';
import { historyCommands } from './historyCommands.ts';
import { laneCommands } from './laneCommands.ts';
import { moveCommands } from './moveCommands.ts';
import { setCommands } from './setCommands.ts';
import { viewCommands } from './viewCommands.ts';

/** By the heading under which `?` lists them. A command reads the review's state when it runs, not when it is made. */
const GROUPS: Record<string, (review: Review) => Omit<Command, 'group'>[]> = {
  'Edit beats': editCommands,
  Flag: flagCommands,
  Queue: queueCommands,
  History: historyCommands,
  'Move and select': moveCommands,
  View: viewCommands,
  Lanes: laneCommands,
  'Beat sets': setCommands,
};

export function reviewCommands(review: Review): Command[] {
  return Object.entries(GROUPS).flatMap(([group, commandsOf]) =>
    commandsOf(review).map((command) => ({ ...command, group, run: () => review.act(command.run) })),
  );
}
