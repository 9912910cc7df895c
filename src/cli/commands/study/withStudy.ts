import { Study } from '../../../main/study/Study.ts';

export async function withStudy(
  folder: string,
  use: (study: Study) => void | Promise<void>,
  { create = false } = {},
): Promise<void> {
  const study = new Study(folder, { create });
  try {
    await use(study);
  } finally {
    study.close();
  }
}
