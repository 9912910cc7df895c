export const importPreviewRoutes = {};
