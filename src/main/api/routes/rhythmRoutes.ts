export const rhythmRoutes = {};
