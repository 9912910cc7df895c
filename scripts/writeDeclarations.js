import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from './project.js';

const SOURCE = join(ROOT, 'src');

/**
 * Writes the library's declarations, and only those that its own lead to: the rest would need types that a consumer
 * does not have.
 * @param {string} folder
 */
export function writeDeclarations(folder) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const entry = join(SOURCE, 'package', 'index.ts');
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram([entry], { ...options, ...emitting });
  rmSync(folder, { recursive: true, force: true });
  const reached = new Set([entry]);
  for (const source of reached) {
    program.emit(program.getSourceFile(source), (_name, text) => {
      const path = join(folder, relative(SOURCE, source)).replace(/\.ts$/, '.d.ts');
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith('.')) throw new Error(`The library's types would need ${fileName}, in ${source}.`);
        reached.add(resolve(dirname(source), fileName));
      }
    });
  }
}
