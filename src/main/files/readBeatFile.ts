import type { Beats } from '../../core/beats/beats.ts';
import { unknownRate } from '../../core/formats/AmbiguousInput.ts';
import { beatsOfMarks } from '../../core/formats/beatMarks.ts';
import { readWfdbAnnotations } from '../../core/formats/wfdb/wfdbAnnotations.ts';
import { withFiles } from './FileSet.ts';
import { openRecording } from './openRecording.ts';

export function readBeatFile(
  path: string,
  options: { rate?: number } = {},
): Promise<{ beats: Beats; warnings: readonly string[] }> {
  return withFiles(async (files) => {
    const source = files.source(path);
    const marks = readWfdbAnnotations(source.name, source.read(0, source.size));
    const rate = options.rate ?? marks.rate ?? (await openRecording(path).catch(() => undefined))?.rate;
    if (rate === undefined) throw unknownRate(`${source.name} has no recording beside it`);
    return { beats: beatsOfMarks(marks, rate), warnings: marks.warnings };
  });
}
