import { useState } from 'react';
import { type Disagreement, findDisagreements } from '../../../core/comparison/faults.ts';
import { api } from '../../connection/api.ts';
import { InOrder } from '../../review/InOrder.ts';
import { savedViewKey, USUAL_SPAN_S } from '../../review/savedView.ts';
import { type Command, useCommands } from '../../ui/commands.ts';
import { navigate } from '../../ui/navigation.ts';
import { showToast } from '../../ui/toasts.ts';
import { useWorkspace } from '../../ui/workspace.ts';
import { DETAILS, toggled } from '../choices.ts';
import { laneId } from './laneScene.ts';
import { takeLane } from './takeLane.ts';
import type { Lanes } from './useLanes.ts';

type Direction = 1 | -1;
type Action = Omit<Command, 'group'>;

/** A disagreement is selected with this much on each side: enough for a misplaced beat, short of its neighbours. */
const MARGIN_S = 0.1;
/** Pages overlap, so that a beat at the join is seen between its neighbours. */
const PAGE_TURN = 0.9;

const inGroup = (group: string, actions: readonly Action[]): Command[] => actions.map((each) => ({ ...each, group }));

function pair(
  [backId, onId]: readonly string[],
  [backLabel, onLabel]: readonly string[],
  [backKey, onKey]: readonly string[],
  run: (direction: Direction) => unknown,
): Action[] {
  return [
    { id: `compare.${backId}`, label: backLabel, keys: [backKey], run: () => run(-1) },
    { id: `compare.${onId}`, label: onLabel, keys: [onKey], run: () => run(1) },
  ];
}

export function useLaneCommands(lanes: Lanes): void {
  const { annotator } = useWorkspace();
  // An undo typed just after a take must wait for it.
  const [edits] = useState(() => new InOrder());
  useCommands([
    ...inGroup('Disagreements', [...disagreementActions(lanes), ...editActions(lanes, annotator, edits)]),
    ...inGroup('Lanes', laneActions(lanes)),
    ...inGroup('View', viewActions(lanes)),
  ]);
}

/** It starts from the selection, or from the page if that was scrolled away, and goes round at the end. */
function stepTo(all: readonly Disagreement[], direction: Direction, { viewport, selection, select }: Lanes): void {
  if (all.length === 0) return showToast('There is no disagreement to go to.');
  const isInSight = selection && selection.endS >= viewport.startS && selection.startS <= viewport.endS;
  const [afterS, beforeS] = isInSight
    ? [selection.endS - MARGIN_S / 2, selection.startS + MARGIN_S / 2]
    : [viewport.startS - MARGIN_S, viewport.endS];
  const next = direction > 0 ? all.find(({ startS }) => startS > afterS) : all.findLast(({ endS }) => endS < beforeS);
  const { startS, endS } = next ?? all[direction > 0 ? 0 : all.length - 1];
  select({ startS: Math.max(0, startS - MARGIN_S), endS: Math.min(viewport.durationS, endS + MARGIN_S) });
  viewport.centre((startS + endS) / 2, Math.max(Math.min(viewport.spanS, 2 * USUAL_SPAN_S), endS - startS + 1));
}

function disagreementActions(lanes: Lanes): Action[] {
  const { viewport, active, select } = lanes;
  return [
    ...pair(['previous', 'next'], ['Previous disagreement', 'Next disagreement'], ['P', 'N'], (direction) =>
      stepTo(lanes.disagreements, direction, lanes),
    ),
    ...pair(['previousOwn', 'nextOwn'], ['Previous in this lane', 'Next in this lane'], ['Shift+P', 'Shift+N'], (to) =>
      stepTo(findDisagreements(active?.faults ? [active.faults] : []), to, lanes),
    ),
    {
      id: 'compare.selectPage',
      label: 'Select the page',
      keys: ['Mod+A'],
      run: () => select({ startS: viewport.startS, endS: viewport.endS }),
    },
    { id: 'compare.deselect', label: 'Select nothing', keys: ['Escape'], run: () => select(null) },
  ];
}

function editActions(lanes: Lanes, annotator: string, edits: InOrder): Action[] {
  const { recording, active, selection, viewport, reviewView, choices } = lanes;
  const recordingId = recording.id;
  const reverse = (kind: 'undo' | 'redo'): Promise<void> =>
    edits.run(async () => {
      const { edit } = await api.call(`history.${kind}`, { recordingId });
      showToast(edit ? `${kind === 'undo' ? 'Undone' : 'Redone'}: ${edit.label}` : `There is nothing to ${kind}.`);
    });
  const openReview = (): Promise<void> =>
    edits.run(async () => {
      const place = { ...viewport.store.getState(), cursorS: selection?.startS ?? viewport.middleS };
      const value = { ...reviewView, ...place, heart: choices.scoring.heart };
      await api.call('view.set', { key: savedViewKey(recordingId), value });
      navigate({ screen: 'review', recordingId });
    });
  return [
    {
      id: 'compare.take',
      label: 'Take this lane’s selected beats into my set',
      keys: ['T'],
      repeat: false,
      enabled: selection !== null && active !== undefined,
      run: () =>
        active &&
        selection &&
        edits.run(async () => showToast(await takeLane(recordingId, annotator, active, selection))),
    },
    { id: 'edit.undo', label: 'Undo', keys: ['Mod+Z'], run: () => reverse('undo') },
    { id: 'edit.redo', label: 'Redo', keys: ['Mod+Y', 'Mod+Shift+Z'], run: () => reverse('redo') },
    { id: 'compare.review', label: 'Edit in Review', keys: ['E'], run: openReview },
  ];
}

function laneActions({ shown, active, reference, gains, choices, choose, activate, setGains }: Lanes): Action[] {
  if (!active) return [];
  const { name } = active.set;
  const details = Object.keys(DETAILS) as (keyof typeof DETAILS)[];
  return [
    ...pair(['up', 'down'], ['Lane above', 'Lane below'], ['ArrowUp', 'ArrowDown'], (direction) =>
      activate((shown[shown.indexOf(active) + direction] ?? active).set.name),
    ),
    ...pair(['lessGain', 'moreGain'], ['Less gain', 'More gain'], ['[', ']'], (direction) =>
      setGains({ ...gains, [laneId(active)]: (gains[laneId(active)] ?? 1) * Math.SQRT2 ** direction }),
    ),
    {
      id: 'compare.reference',
      label: 'Make this lane the reference',
      keys: ['R'],
      run: () => choose({ scoring: { ...choices.scoring, reference: name } }),
    },
    {
      id: 'compare.hide',
      label: 'Hide this lane',
      keys: ['H'],
      enabled: active !== reference,
      run: () => choose({ hiddenNames: toggled(choices.hiddenNames, name) }),
    },
    { id: 'compare.showAll', label: 'Show all lanes', keys: ['Shift+H'], run: () => choose({ hiddenNames: [] }) },
    ...details.map((detail, i) => ({
      id: `compare.detail.${detail}`,
      label: DETAILS[detail],
      keys: [String(i + 2)],
      run: () => choose({ detail }),
    })),
  ];
}

function viewActions({ viewport, selection }: Lanes): Action[] {
  const focusS = (): number => {
    const middleS = selection && (selection.startS + selection.endS) / 2;
    return middleS !== null && viewport.contains(middleS) ? middleS : viewport.middleS;
  };
  return [
    ...pair(['left', 'right'], ['Scroll left', 'Scroll right'], ['ArrowLeft', 'ArrowRight'], (direction) =>
      viewport.scrollBy(0.1 * direction),
    ),
    ...pair(['pageBack', 'pageOn'], ['Previous page', 'Next page'], ['PageUp', 'PageDown'], (direction) =>
      viewport.scrollBy(PAGE_TURN * direction),
    ),
    ...pair(['start', 'end'], ['Start of the recording', 'End of the recording'], ['Home', 'End'], (direction) =>
      viewport.show(direction * Infinity),
    ),
    { id: 'compare.zoomIn', label: 'Zoom in', keys: ['+', '='], run: () => viewport.zoom(2, focusS()) },
    { id: 'compare.zoomOut', label: 'Zoom out', keys: ['-'], run: () => viewport.zoom(1 / 2, focusS()) },
    { id: 'compare.whole', label: 'Show the whole recording', keys: ['0'], run: () => viewport.show(0, Infinity) },
    {
      id: 'compare.usual',
      label: `Show ${USUAL_SPAN_S} s`,
      keys: ['1'],
      run: () => viewport.centre(focusS(), USUAL_SPAN_S),
    },
  ];
}
