import { measureGroups, NO_DIAGNOSIS } from '../../core/rhythm/report/measureRows.ts';
import { CALIPER_NAMES, measureBeat } from '../../core/rhythm/shape/calipers.ts';
import type { Measured } from './measureSource.ts';

/** What `pinard rhythm --json` prints. Scripts rely on these keys. */
export function rhythmJson(measured: Measured): Record<string, unknown> {
  const { name, fetalSource, maternalSource, rhythm, beat, calipers, moved } = measured;
  const lacks = measureGroups(rhythm, beat, calipers).flatMap(({ part, rows }) =>
    rows.filter(({ isMeasured }) => !isMeasured).map(({ key, text }) => [`${part}.${key}`, text]),
  );
  return {
    name,
    durationS: rhythm.durationS,
    beatSets: { fetal: fetalSource, maternal: maternalSource },
    fetal: rhythm.fetal,
    maternal: rhythm.maternal,
    events: rhythm.events,
    signalLoss: rhythm.signalLoss,
    averageBeat:
      'lack' in beat
        ? null
        : {
            channel: beat.channel,
            inverted: beat.inverted,
            beatCount: beat.beatCount,
            ...measureBeat(beat, calipers),
            calipersMs: Object.fromEntries(CALIPER_NAMES.map((caliper) => [caliper, calipers[caliper] ?? null])),
            movedByHand: Object.keys(moved),
          },
    notMeasured: Object.fromEntries('lack' in beat ? [...lacks, ['averageBeat', beat.lack]] : lacks),
    notice: NO_DIAGNOSIS,
  };
}
