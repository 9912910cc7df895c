import { type ReactNode, useState } from 'react';
import type { Heart } from '../../core/beats/beats.ts';
import { NO_REFERENCE, type Scoring, WIDEST_TOLERANCE_MS } from '../../core/comparison/comparison.ts';
import type { ChoiceProps } from './choices.ts';

interface ScoringControlsProps extends ChoiceProps {
  /** The beat sets that could be the reference. */
  names: readonly string[];
  /** More controls, at the right. */
  children?: ReactNode;
}

/** The choices that both views share. A list gives up the focus once used, so that the keys go to the screen again. */
export function ScoringControls({ choices: { scoring }, choose, names, children }: ScoringControlsProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const set = (change: Partial<Scoring>): void => choose({ scoring: { ...scoring, ...change } });
  const references = [...new Set([null, NO_REFERENCE, ...names, scoring.reference])];
  const skip = (key: 'skipUnverifiable' | 'skipUnusable', label: string): ReactNode => (
    <label className="inline">
      <input type="checkbox" checked={scoring[key]} onChange={({ target }) => set({ [key]: target.checked })} />
      {label}
    </label>
  );
  return (
    <div className="compare-bar" role="group" aria-label="Scoring">
      <select
        aria-label="Heart"
        value={scoring.heart}
        onChange={({ target }) => {
          set({ heart: target.value as Heart, reference: null });
          target.blur();
        }}
      >
        <option value="fetal">Fetal beats</option>
        <option value="maternal">Maternal beats</option>
      </select>
      <label className="inline">
        against
        <select
          aria-label="Reference to score against"
          value={references.indexOf(scoring.reference)}
          onChange={({ target }) => {
            set({ reference: references[Number(target.value)] });
            target.blur();
          }}
        >
          {references.map((name, index) => (
            <option key={index} value={index}>
              {name === null ? 'the usual reference' : name === NO_REFERENCE ? 'no reference' : name}
            </option>
          ))}
        </select>
      </label>
      <label className="inline">
        within
        <input
          type="number"
          aria-label="Tolerance: within this many ms"
          min={1}
          max={WIDEST_TOLERANCE_MS}
          step="any"
          required
          value={typed ?? scoring.toleranceMs}
          onChange={({ target }) => {
            setTyped(target.value);
            if (target.validity.valid) set({ toleranceMs: target.valueAsNumber });
          }}
          onBlur={() => setTyped(null)}
          onKeyDown={(event) => ['Enter', 'Escape'].includes(event.key) && event.currentTarget.blur()}
        />
        ms
      </label>
      <span className="muted compare-gap">Leave out</span>
      {skip('skipUnverifiable', 'unverifiable beats')}
      {skip('skipUnusable', 'unusable segments')}
      <span className="grow" />
      {children}
    </div>
  );
}
