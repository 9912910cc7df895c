import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';

/** Gains step by √2, between 1/64 and 1024. */
const GAIN_STEPS = [-12, 20];

export function stepGain(review: Review, laneIds: readonly string[], by: 1 | -1): void {
  const gains = { ...review.state.gains };
  for (const id of laneIds) {
    const step = Math.round(2 * Math.log2(gains[id] ?? 1)) + by;
    gains[id] = 2 ** (Math.max(GAIN_STEPS[0], Math.min(GAIN_STEPS[1], step)) / 2);
  }
  review.store.setState({ gains });
}

export function hideLane(review: Review, laneId: string): void {
  const lanes = review.shownLanes;
  if (lanes.length === 1) return showToast('The last lane cannot be hidden.');
  const index = lanes.findIndex(({ id }) => id === laneId);
  const active = review.activeLane.id === laneId ? (lanes[index + 1] ?? lanes[index - 1]) : review.activeLane;
  review.store.setState(({ hiddenLaneIds }) => ({
    hiddenLaneIds: [...hiddenLaneIds, laneId],
    activeLaneId: active.id,
  }));
}

export function laneCommands(review: Review): Omit<Command, 'group'>[] {
  const { store } = review;
  const stepLane = (by: number): void => {
    const ids = review.shownLanes.map(({ id }) => id);
    store.setState({ activeLaneId: ids[ids.indexOf(review.activeLane.id) + by] ?? review.activeLane.id });
  };
  const active = (): string[] => [review.activeLane.id];
  const all = (): string[] => review.allLanes.map(({ id }) => id);
  return [
    { id: 'lane.up', label: 'Lane above', keys: ['ArrowUp'], run: () => stepLane(-1) },
    { id: 'lane.down', label: 'Lane below', keys: ['ArrowDown'], run: () => stepLane(1) },
    { id: 'lane.larger', label: 'More gain', keys: [']', 'Shift+ArrowUp'], run: () => stepGain(review, active(), 1) },
    {
      id: 'lane.smaller',
      label: 'Less gain',
      keys: ['[', 'Shift+ArrowDown'],
      run: () => stepGain(review, active(), -1),
    },
    { id: 'lane.allLarger', label: 'More gain in all lanes', keys: ['}'], run: () => stepGain(review, all(), 1) },
    { id: 'lane.allSmaller', label: 'Less gain in all lanes', keys: ['{'], run: () => stepGain(review, all(), -1) },
    { id: 'lane.automatic', label: 'Automatic gains', keys: ['Shift+G'], run: () => store.setState({ gains: {} }) },
    { id: 'lane.hide', label: 'Hide the lane', keys: ['H'], run: () => hideLane(review, review.activeLane.id) },
    {
      id: 'lane.showAll',
      label: 'Show all lanes',
      keys: ['Shift+H'],
      run: () => store.setState({ hiddenLaneIds: [] }),
    },
  ];
}
