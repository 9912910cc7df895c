export const compareRoutes = {};
