import { z } from 'zod';
import { DEVICE_CHOICES } from '../../../neural/engines/device.ts';
import { type DeviceSurvey, surveyDevices } from '../../../neural/engines/surveyDevices.ts';
import type { Workspace } from '../model.ts';
import { type Route, route } from '../route.ts';
import { line, nothing, path } from '../schemas.ts';

const LARGEST_VIEW_CHARACTERS = 100_000;

const inFolder = z.object({ folder: path });

const opening = (create: boolean): Route<typeof inFolder, Workspace> =>
  route(inFolder, async ({ folder }, context) => {
    await context.openStudy(folder, { create });
    return context.workspace();
  });

const viewValue = z
  .unknown()
  .refine((value) => JSON.stringify(value ?? null).length <= LARGEST_VIEW_CHARACTERS, 'is too large');

/** Calls that come while the devices are being tried share the answer, and start no processes of their own. */
let surveying: Promise<DeviceSurvey> | undefined;

export const workspaceRoutes = {
  'workspace.get': route(nothing, (_, context) => context.workspace()),
  'workspace.openStudy': opening(false),
  'workspace.createStudy': opening(true),
  'workspace.setAnnotator': route(z.object({ name: line.min(1) }), ({ name }, context) => {
    context.setAnnotator(name.normalize());
    return context.workspace();
  }),
  'workspace.devices': route(nothing, () => (surveying ??= surveyDevices().finally(() => (surveying = undefined)))),
  'workspace.setDevice': route(z.object({ device: z.enum(DEVICE_CHOICES) }), ({ device }, context) => {
    context.setDevice(device);
    return context.workspace();
  }),

  'view.get': route(z.object({ key: line }), ({ key }, context) => context.study().views.get(context.annotator(), key)),
  'view.set': route(z.object({ key: line, value: viewValue }), ({ key, value }, context) =>
    context.study().views.set(context.annotator(), key, value),
  ),
};
