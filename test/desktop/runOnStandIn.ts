// Runs the built desktop app, with the stand-in wherever it asks for Electron.
import { registerHooks } from 'node:module';

const STAND_IN = new URL('./standInElectron.ts', import.meta.url).href;

registerHooks({ resolve: (name, context, next) => next(name === 'electron' ? STAND_IN : name, context) });
await import('../../out/main/desktop.js');
process.emit('stand-in:main-has-run');
