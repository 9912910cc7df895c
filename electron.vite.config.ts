import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { ENTRY_POINTS } from './src/main/entryPoints.ts';

/**
 * Packages that load a binary or call `require` themselves. The rest is bundled, which starts the CLI sooner, and so
 * belongs among the `devDependencies`.
 */
const UNBUNDLED = [
  'electron',
  'better-sqlite3',
  'fflate',
  /^h5wasm/,
  '@wasm-audio-decoders/flac',
  'onnxruntime-node',
  'onnx-proto',
  /^@tensorflow\//,
];

/** Plotly is one chunk of nearly this size, which loads only when a plot is shown. */
const PLOTLY_KB = 5500;

/** What is bundled must carry its licence. */
const LICENCES = { fileName: 'LICENSES.md' };

export default defineConfig({
  main: {
    build: {
      externalizeDeps: false,
      license: LICENCES,
      rollupOptions: {
        input: { ...ENTRY_POINTS, package: 'src/package/index.ts' },
        preserveEntrySignatures: 'exports-only',
        external: UNBUNDLED,
        // Chunks lie beside the entry points, where `entryPath` looks.
        output: { format: 'es', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    // A sandboxed preload script cannot be an ES module.
    build: { rollupOptions: { output: { format: 'cjs', entryFileNames: '[name].cjs' } } },
  },
  renderer: { plugins: [react()], build: { minify: true, license: LICENCES, chunkSizeWarningLimit: PLOTLY_KB } },
});
