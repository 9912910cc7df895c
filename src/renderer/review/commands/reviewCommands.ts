import type { Command } from '../../ui/commands.ts';
import { queueCommands } from '../queue/queueCommands.ts';
import { galleryCommands, openGalleryCommands } from '../gallery/galleryCommands.ts';
import type { Review } from '../Review.ts';
import { segmentCommands } from '../segments/segmentCommands.ts';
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
  Segments: segmentCommands,
  History: historyCommands,
  'Move and select': moveCommands,
  View: viewCommands,
  Lanes: laneCommands,
  'Beat sets': setCommands,
};

/** The rest act on the strip, and must not while the gallery hides it. */
const WORKS_IN_GALLERY = /^(edit|set|history|gallery)\.|^segment\.tab$/;

export function reviewCommands(review: Review, showsGallery: boolean): Command[] {
  const groups = { ...GROUPS, Gallery: showsGallery ? galleryCommands : openGalleryCommands };
  return Object.entries(groups).flatMap(([group, commandsOf]) =>
    commandsOf(review)
      .filter(({ id }) => !showsGallery || WORKS_IN_GALLERY.test(id))
      .map((command) => ({ ...command, group, run: () => review.act(command.run) })),
  );
}
