import { cblsFilter } from '../../../core/extraction/preprocessing/cblsChain.ts';
import type { Filters } from '../cycleGan/window.ts';

/** The paper treats the scalp channel as it does the others. */
export const CBLS_FILTERS: Filters = { abdominal: cblsFilter, scalp: cblsFilter };
