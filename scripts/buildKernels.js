import { writeFileSync } from 'node:fs';
import { BINARY_PATH, compileKernels } from './compileKernels.js';

writeFileSync(BINARY_PATH, await compileKernels());
