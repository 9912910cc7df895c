import type { z } from 'zod';
import { beatRoutes } from './routes/beatRoutes.ts';
import { fileRoutes } from './routes/fileRoutes.ts';
import { importPreviewRoutes } from './routes/importPreviewRoutes.ts';
import { jobRoutes } from './routes/jobRoutes.ts';
import { recordingRoutes } from './routes/recordingRoutes.ts';
import { signalRoutes } from './routes/signalRoutes.ts';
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
};

export type RouteName = keyof typeof ROUTES;
export type RouteInput<Name extends RouteName> = z.input<(typeof ROUTES)[Name]['input']>;
export type RouteOutput<Name extends RouteName> = Awaited<ReturnType<(typeof ROUTES)[Name]['handle']>>;
