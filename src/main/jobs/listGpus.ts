import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const ANSWER_WITHIN_MS = 15_000;

/** The NVIDIA GPUs that this process may use, each as `CUDA_VISIBLE_DEVICES` would name it. Empty if none is known. */
export async function listGpus(env: NodeJS.ProcessEnv = process.env): Promise<string[]> {
  // Slurm, or the user, may have set some aside for us.
  if (env.CUDA_VISIBLE_DEVICES !== undefined) return leadingGpus(env.CUDA_VISIBLE_DEVICES.split(','));
  try {
    // CUDA and nvidia-smi can number the GPUs differently, but agree on their UUIDs.
    const query = ['--query-gpu=uuid', '--format=csv,noheader'];
    const { stdout } = await promisify(execFile)('nvidia-smi', query, { env, timeout: ANSWER_WITHIN_MS });
    return leadingGpus(stdout.split('\n'));
  } catch {
    return [];
  }
}

/** As CUDA reads its list: up to the first entry that names no GPU. */
function leadingGpus(entries: readonly string[]): string[] {
  const names = [...entries.map((entry) => entry.trim()), ''];
  const end = names.findIndex((name) => !/^(\d+|(GPU|MIG)-\S+)$/.test(name));
  return [...new Set(names.slice(0, end))];
}
