/**
 * What `import … from 'pinard'` gives. All of it stays supported, so add a name only for good. It runs in the caller's
 * Node, which may be version 20, so nothing here may load SQLite.
 */
export { type Beats, beatsAt, Flag, type Heart } from '../core/beats/beats.ts';
export type { DoubtfulStretch } from '../core/beats/doubtfulStretch.ts';
export type { Segment } from '../core/beats/segments.ts';
export type { MethodDescription, Settings, SettingSpec } from '../core/extraction/method.ts';
export type { NetworkRecord } from '../core/extraction/networkRecord.ts';
export { AmbiguousInput } from '../core/formats/AmbiguousInput.ts';
export type { ReadOptions } from '../core/formats/readOptions.ts';
export { InputError } from '../core/InputError.ts';
export { type Channel, type ChannelRole, type Recording, type Signal, signalOf } from '../core/recording/recording.ts';
export { type BeatScore, scoreBeats } from '../core/scoring/scoreBeats.ts';
export type { LeaveOut } from '../core/scoring/scoredPart.ts';
export { scoreWaveform, type WaveformScore } from '../core/scoring/scoreWaveform.ts';
export { VERSION } from '../core/version.ts';
export { type BeatFile, type BeatFileOptions, readBeatFile } from '../main/files/readBeatFile.ts';
export { extract, type ExtractOptions, type ExtractResult, METHODS } from './extract.ts';
export { openRecording, type RecordingFile } from './openRecording.ts';
