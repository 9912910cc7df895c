const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('no-unresolved', {}, { couldNotResolve: true }),
    forbid('core-imports-no-other-layer', { path: '^src/core' }, { path: '^src/(?!core/)' }),
    forbid('core-runs-in-a-browser', { path: '^src/(core|renderer)' }, { dependencyTypes: ['core'] }),
    forbid(
      'core-is-pure',
      { path: '^src/core' },
      { path: 'node_modules/(@types/)?(better-sqlite3|react|react-dom|onnxruntime-node|@tensorflow)/' },
    ),
    forbid('neural-imports-only-core', { path: '^src/neural' }, { path: '^src/(?!core/|neural/)' }),
    forbid('main-imports-no-front-end', { path: '^src/main' }, { path: '^src/(cli|package|renderer|preload)/' }),
    forbid('cli-imports-no-screen', { path: '^src/cli' }, { path: '^src/(renderer|preload|main/desktop)/' }),
    forbid(
      'package-imports-no-front-end',
      { path: '^src/package' },
      { path: '^src/(cli|renderer|preload|main/desktop)/' },
    ),
    forbid(
      'screens-import-core-and-api-types',
      { path: '^src/(renderer|preload)' },
      { path: '^src/(?!core/|renderer/|preload/|main/api/)' },
    ),
    forbid(
      'screens-import-no-api-code',
      { path: '^src/(renderer|preload)' },
      { path: '^src/main/api/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'electron-stays-in-the-shell',
      { pathNot: '^src/(main/desktop|preload)/' },
      { path: 'node_modules/electron/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
