import type { Channel, Quantization, Recording } from '../../recording/recording.ts';
import { exactWithin, isFineEnough, spreadWithin, type Survey, surveyChannel } from '../chooseQuantization.ts';
import { asciiText, type EncodedFiles } from '../encodedFiles.ts';
import { interleave, type OutputLane, planFrames } from '../framePlan.ts';
import { bytesOf, type Integers } from '../packings.ts';
import { ROLES_COMMENT } from './readWfdb.ts';

type Scale = Pick<Quantization, 'gain' | 'baseline'>;

/** The lowest integer of each format stands for a missing sample. */
const MOST_16 = 2 ** 15 - 1;
const MOST_32 = 2 ** 31 - 1;
const MOST_SUBDIVISION = 4096;

/** A name that PhysioNet's tools accept: letters, digits, `_` and `-`. */
export function wfdbName(name: string): string {
  return asciiText(name).replace(/[^\w-]/g, '_') || 'record';
}

/** `NAME.dat` and `NAME.hea`: format 16 where that loses nothing, else format 32. */
export function encodeWfdb(recording: Recording, name: string, comments: readonly string[] = []): EncodedFiles {
  const { frameSamples, channels, warnings } = planFrames(recording);
  const surveys = channels.map((channel) => withWholeBaseline(surveyChannel(channel)));
  const narrow = surveys.map((survey, i) => narrowScale(survey, channels[i]));
  const bits = narrow.includes(undefined) ? 32 : 16;
  const most = bits === 16 ? MOST_16 : MOST_32;
  const lanes = channels.map((channel, i) => ({
    ...(narrow[i] ?? exactWithin(surveys[i], -most, most) ?? spreadWithin(surveys[i], most)),
    channel,
    samplesPerFrame: Math.round((frameSamples * channel.rate) / recording.rate),
    least: -most,
    most,
    filler: -most - 1,
  }));
  const frameCount = Math.ceil(recording.length / frameSamples);
  const record = wfdbName(name);
  const sums = lanes.map(() => ({ first: 0, checksum: 0 }));

  function* signalChunks(): Generator<Uint8Array> {
    const allocate = (length: number): Integers => (bits === 16 ? new Int16Array(length) : new Int32Array(length));
    let isFirst = true;
    for (const block of interleave(lanes, frameCount, allocate)) {
      for (let at = 0; at < block.length; isFirst = false) {
        for (let s = 0; s < lanes.length; s++) {
          const sum = sums[s];
          if (isFirst) sum.first = block[at];
          for (let k = lanes[s].samplesPerFrame; k > 0; k--) sum.checksum = ((sum.checksum + block[at++]) << 16) >> 16;
        }
      }
      yield bytesOf(block);
    }
  }
  function* headerChunks(): Generator<Uint8Array> {
    const lines = [
      `${record} ${lanes.length} ${recording.rate / frameSamples} ${frameCount}`,
      ...lanes.map((lane, i) => signalLine(`${record}.dat`, lane, bits, sums[i])),
      ...[`${ROLES_COMMENT} ${channels.map(({ role }) => role).join(' ')}`, ...comments].map(
        (c) => `# ${asciiText(c)}`,
      ),
    ];
    yield new TextEncoder().encode(`${lines.join('\n')}\n`);
  }
  const files = [
    { name: `${record}.dat`, chunks: signalChunks() },
    { name: `${name}.hea`, chunks: headerChunks() },
  ];
  return { files, warnings };
}

function narrowScale(survey: Survey, { unit }: Channel): Scale | undefined {
  if (exactWithin(survey, -MOST_32, MOST_32)) return exactWithin(survey, -MOST_16, MOST_16);
  const spread = spreadWithin(survey, MOST_16);
  return isFineEnough(spread.gain, unit) ? spread : undefined;
}

/** An EDF range can put zero between two integers. Subdividing the steps makes it whole, and moves no sample. */
function withWholeBaseline(survey: Survey): Survey {
  if (!survey.exact) return survey;
  const { gain, baseline } = survey.exact;
  let parts = 1;
  while (parts < MOST_SUBDIVISION && Math.abs(baseline * parts - Math.round(baseline * parts)) > 1e-6) parts++;
  return { ...survey, exact: { gain: gain * parts, baseline: Math.round(baseline * parts) + 0 } };
}

function signalLine(file: string, lane: OutputLane, bits: number, sum: { first: number; checksum: number }): string {
  const format = lane.samplesPerFrame > 1 ? `${bits}x${lane.samplesPerFrame}` : bits;
  // With no unit at all, readers would assume mV.
  const unit = asciiText(lane.channel.unit).replace(/[^\w^?%/-]/g, '_') || 'NU';
  const label = asciiText(lane.channel.label);
  return `${file} ${format} ${lane.gain}(${lane.baseline})/${unit} ${bits} 0 ${sum.first} ${sum.checksum} 0 ${label}`;
}
