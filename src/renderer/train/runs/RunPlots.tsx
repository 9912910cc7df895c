import { type ReactNode, useMemo, useState } from 'react';
import type { TrainingDetail } from '../../../main/api/trainingModel.ts';
import { Plot } from '../../plot/Plot.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { lossFigure, sampleFigure, validationFigure } from './runFigures.ts';

export function RunPlots({ run: { name, state, status: latest } }: { run: TrainingDetail }): ReactNode {
  // The status comes each second, and the figures change only with the curve.
  const [status, setStatus] = useState(latest);
  if (latest.curve.at(-1)?.step !== status.curve.at(-1)?.step) setStatus(latest);
  const figures = useMemo(() => {
    const { curve, sample, pass } = status;
    if (!pass || curve.length === 0) return null;
    return {
      losses: lossFigure(curve, pass.steps),
      validation: validationFigure(curve, pass.steps),
      sample: sample && sampleFigure(sample),
    };
  }, [status]);
  if (!figures) {
    return (
      <Notice title="No curves yet">
        <p>
          {state === 'failed'
            ? 'Mend the cause and try again, or cancel this run and start another.'
            : 'They begin with the first validation, a fortieth of the way in.'}
        </p>
      </Notice>
    );
  }
  return (
    <div className="train-plots">
      <Plot title="Training loss" fileName={`${name} training loss`} figure={figures.losses} />
      <Plot title="Validation loss" fileName={`${name} validation loss`} figure={figures.validation} />
      {figures.sample && (
        <Plot title="Sample output" fileName={`${name} sample output`} figure={figures.sample}>
          <span className="muted one-line">One held-out window, first channel, as the network sees it</span>
        </Plot>
      )}
    </div>
  );
}
