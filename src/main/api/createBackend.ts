import { InputError } from '../../core/InputError.ts';
import { describeFailure } from '../describeFailure.ts';
import { type RouteInput, type RouteName, type RouteOutput, ROUTES } from './api.ts';
import type { ApiEvent } from './model.ts';
import type { Route } from './route.ts';
import { Workstation } from './Workstation.ts';

export interface BackendOptions {
  readonly userFolder: string;
  /** Created if need be. Left out, the most recent study opens. If it does not open, `workspace.get` says why. */
  readonly studyFolder?: string;
}

export interface Backend {
  call<Name extends RouteName>(name: Name, input: RouteInput<Name>): Promise<RouteOutput<Name>>;
  /** For a transport, which passes on whatever it was sent. Show a rejection through `describeFailure`. */
  call(name: string, input: unknown): Promise<unknown>;
  /** Returns a function that stops the listening. */
  subscribe(listener: (event: ApiEvent) => void): () => void;
  /** Running jobs stop, and resume when the study is next opened. */
  close(): Promise<void>;
}

export function createBackend({ userFolder, studyFolder }: BackendOptions): Backend {
  const listeners = new Set<(event: ApiEvent) => void>();
  const workstation = new Workstation(userFolder, (event) => listeners.forEach((listener) => listener(event)));
  try {
    const folder = studyFolder ?? workstation.workspace().recentStudies.at(0)?.folder;
    if (folder !== undefined) void workstation.openStudy(folder, { create: true });
  } catch (error) {
    workstation.startProblem = describeFailure(error);
  }

  async function call(name: string, input: unknown): Promise<unknown> {
    if (!Object.hasOwn(ROUTES, name)) throw new InputError(`The API has no call named ${name}. Reload the page.`);
    const route: Route = ROUTES[name as RouteName];
    const parsed = route.input.safeParse(input);
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw new InputError(`The ${path.join('.') || 'input'} given to ${name} is not valid (${message}).`);
    }
    const output = await route.handle(parsed.data, workstation);
    // After the answer has left, so that an edit is acknowledged first.
    setImmediate(() => workstation.catchUp());
    return output;
  }

  return {
    call: call as Backend['call'],
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    close: () => workstation.close(),
  };
}
