import type { z } from 'zod';
import type { ApiContext } from './context.ts';

/** One call of the API. Its input is checked against the schema on every transport, before `handle` sees it. */
export interface Route<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Schema;
  handle(input: z.output<Schema>, context: ApiContext): Output | Promise<Output>;
}

export function route<Schema extends z.ZodType, Output>(
  input: Schema,
  handle: (input: z.output<Schema>, context: ApiContext) => Output | Promise<Output>,
): Route<Schema, Output> {
  return { input, handle };
}
