import { z } from 'zod';
import { route } from '../route.ts';

export const teamRoutes = {
  'workspace.setBlinding': route(z.object({ level: z.enum(['off', 'others', 'all']) }), ({ level }, context) => {
    context.setBlinding(level);
    return context.workspace();
  }),
};
