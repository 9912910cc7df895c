import type { ReactNode } from 'react';
import { measureGroups, NO_DIAGNOSIS } from '../../core/rhythm/report/measureRows.ts';
import type { RhythmView } from '../../core/rhythm/rhythmView.ts';
import type { BeatSetSummary, RecordingDetail } from '../../main/api/model.ts';
import { Notice } from '../ui/Notice.tsx';
import { showError } from '../ui/toasts.ts';
import { BeatSection } from './BeatSection.tsx';
import { CtgChart } from './CtgChart.tsx';
import { EventList } from './EventList.tsx';
import { IntervalPlots } from './IntervalPlots.tsx';
import { MeasureTables } from './MeasureTables.tsx';
import { openInReview } from './openInReview.ts';
import { PaperLegend } from './PaperLegend.tsx';
import { RhythmBar } from './RhythmBar.tsx';
import { useCalipers } from './useCalipers.ts';
import { useLiveBeat, useLiveRhythm } from './useLiveRhythm.ts';
import type { ChangeView } from './useRhythmView.ts';

interface RhythmOfSetsProps {
  recording: RecordingDetail;
  fetal: BeatSetSummary;
  maternal: BeatSetSummary | undefined;
  view: RhythmView;
  changeView: ChangeView;
}

export function RhythmOfSets({ recording, fetal, maternal, view, changeView }: RhythmOfSetsProps): ReactNode {
  const { name, channels, beatSets } = recording;
  const sets = { fetalSetId: fetal.id, maternalSetId: maternal?.id ?? null };
  const { value: rhythm, error } = useLiveRhythm(recording, sets);
  const liveBeat = useLiveBeat(recording, sets, view.channel);
  const beat = liveBeat.error ? { lack: liveBeat.error } : liveBeat.value;
  const calipers = useCalipers(beat && !('lack' in beat) ? beat : undefined, beatSets, fetal.id, [view, changeView]);
  const { placed, moved } = calipers;
  const sources = { name, fetalSource: fetal.name, maternalSource: maternal?.name ?? null };
  const report = rhythm && beat && { ...sources, rhythm, beat, calipers: placed, moved, cmPerMin: view.cmPerMin };
  const open = (startS: number, endS: number): void =>
    void openInReview(recording.id, view, startS, endS).catch(showError);

  return (
    <div className="rhythm">
      <RhythmBar {...{ recording, sets, view, changeView, report }} />
      {rhythm ? (
        <>
          <div className="rhythm-charts">
            <PaperLegend />
            <CtgChart rhythm={rhythm} cmPerMin={view.cmPerMin} onOpen={open} />
            <div className="rhythm-plots">
              <BeatSection
                live={liveBeat}
                calipers={calipers}
                channels={channels}
                channel={view.channel}
                onChannel={(channel) => changeView({ channel })}
              />
              <IntervalPlots name={name} rhythm={rhythm} onOpen={open} />
            </div>
          </div>
          <aside className="rhythm-panel" aria-label="Measures" tabIndex={0}>
            <MeasureTables groups={measureGroups(rhythm, beat, placed)} />
            <EventList rhythm={rhythm} onOpen={open} />
          </aside>
        </>
      ) : (
        <Notice title={error ? 'The rhythm could not be measured' : 'Measuring…'} failed={Boolean(error)}>
          <p>{error ?? NO_DIAGNOSIS}</p>
        </Notice>
      )}
    </div>
  );
}
