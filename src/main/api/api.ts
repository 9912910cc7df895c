import type { z } from 'zod';
import { beatRoutes } from './routes/beatRoutes.ts';
import { compareRoutes } from './routes/compareRoutes.ts';
import { datasetRoutes } from './routes/datasetRoutes.ts';
import { fileRoutes } from './routes/fileRoutes.ts';
import { historyRoutes } from './routes/historyRoutes.ts';
import { importPreviewRoutes } from './routes/importPreviewRoutes.ts';
import { jobRoutes } from './routes/jobRoutes.ts';
import { modelRoutes } from './routes/modelRoutes.ts';
import { queueRoutes } from './routes/queueRoutes.ts';
import { recordingRoutes } from './routes/recordingRoutes.ts';
import { rhythmRoutes } from './routes/rhythmRoutes.ts';
import { signalRoutes } from './routes/signalRoutes.ts';
import { teamRoutes } from './routes/teamRoutes.ts';
import { trainingRoutes } from './routes/trainingRoutes.ts';
import { workspaceRoutes } from './routes/workspaceRoutes.ts';

/** The one API, which both the desktop shell and the loopback server offer. */
export const ROUTES = {
  ...workspaceRoutes,
  ...fileRoutes,
  ...recordingRoutes,
  ...importPreviewRoutes,
  ...signalRoutes,
  ...beatRoutes,
  ...jobRoutes,
  ...teamRoutes,
  ...historyRoutes,
  ...queueRoutes,
  ...rhythmRoutes,
  ...compareRoutes,
  ...datasetRoutes,
  ...modelRoutes,
  ...trainingRoutes,
};

export type RouteName = keyof typeof ROUTES;
export type RouteInput<Name extends RouteName> = z.input<(typeof ROUTES)[Name]['input']>;
export type RouteOutput<Name extends RouteName> = Awaited<ReturnType<(typeof ROUTES)[Name]['handle']>>;
