import { removeAbandoned } from '../../../main/files/partialPaths.ts';
import type { LaneWishes } from '../../../main/jobs/planLanes.ts';
import { planMethod } from '../../../main/methods/planMethod.ts';
import { expectedWork } from '../../../main/results/expectedWork.ts';
import type { ExtractedFiles, ExtractionRequest } from '../../../main/results/extractToFiles.ts';
import type { ResultPlace } from '../../../main/results/placeResults.ts';
import type { BatchReport } from '../../runBatch.ts';
import { type LabelledJob, runJobs } from '../../runJobs.ts';

/** Extracts each recording into its place, and clears away what killed runs left there. */
export async function extractPlaces(
  places: readonly ResultPlace[],
  request: ExtractionRequest,
  options: LaneWishes & { readonly onFinished?: (count: number) => void },
): Promise<BatchReport<ExtractedFiles>> {
  const plan = await planMethod(request);
  const clearUp = (): void => new Set(places.map(({ folder }) => folder)).forEach(removeAbandoned);
  clearUp();
  const jobs = places.map((place): LabelledJob => ({
    kind: 'extract-file',
    input: { ...place, ...request },
    label: place.path,
    work: expectedWork(place, request, plan),
  }));
  const report = await runJobs<ExtractedFiles>(jobs, { ...options, logsProgress: jobs.length > 1 });
  // Workers may have crashed meanwhile, and those of a run that was just killed may not have been gone at the start.
  clearUp();
  return report;
}
