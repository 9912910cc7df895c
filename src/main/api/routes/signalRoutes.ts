export const signalRoutes = {};
