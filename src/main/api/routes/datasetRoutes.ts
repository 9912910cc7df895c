export const datasetRoutes = {};
