import { expect, test } from 'vitest';
import { InputError } from '../../src/core/InputError.ts';
import { checkDevice } from '../../src/neural/engines/checkDevice.ts';
import { decideDevice } from '../../src/neural/engines/chooseDevice.ts';
import { isOutOfMemory } from '../../src/neural/engines/isOutOfMemory.ts';
import { obstacleOfFailure } from '../../src/neural/engines/obstacles.ts';

const BARE_LINUX = { platform: 'linux', arch: 'x64', hasNvidiaDriver: false, mayHaveGpu: false };
const NVIDIA_LINUX = { ...BARE_LINUX, hasNvidiaDriver: true, mayHaveGpu: true };
const WINDOWS = { ...BARE_LINUX, platform: 'win32', mayHaveGpu: true };
const MAC = { ...WINDOWS, platform: 'darwin', arch: 'arm64' };

const FAST = { works: true, isFaster: true };
const SLOW = { works: true, isFaster: false };
const BROKEN = { works: false, reason: 'It is broken.', advice: 'Mend it.' };

async function decide(choice, machine, checks) {
  const tried = [];
  const chosen = await decideDevice(choice, machine, async (device) => (tried.push(device), checks[device] ?? FAST));
  return { ...chosen, tried };
}

test.each([
  ['cuda', NVIDIA_LINUX],
  ['webgpu', { ...BARE_LINUX, mayHaveGpu: true }],
  ['directml', WINDOWS],
  ['coreml', MAC],
])('auto takes %s where it is the platform’s best, and tries no other', async (device, machine) => {
  expect(await decide('auto', machine, {})).toEqual({ device, tried: [device] });
});

test('auto tries nothing on a machine without a GPU, and does not count that as a setback', async () => {
  expect(await decide('auto', BARE_LINUX, {})).toEqual({ device: 'cpu', reason: 'No GPU was found.', tried: [] });
});

test('auto passes over a provider that fails, and says why and what to do', async () => {
  expect(await decide('auto', NVIDIA_LINUX, { cuda: BROKEN })).toMatchObject({
    device: 'webgpu',
    reason: 'The device cuda cannot be used. It is broken. Mend it.',
    isSetback: true,
  });
});

test('a GPU that is slower than the processor is used only when it is named', async () => {
  const checks = { directml: SLOW, webgpu: SLOW };
  expect(await decide('auto', WINDOWS, checks)).toMatchObject({
    device: 'cpu',
    reason: expect.stringContaining('webgpu is slower than the processor'),
    isSetback: false,
  });
  expect(await decide('webgpu', WINDOWS, checks)).toMatchObject({ device: 'webgpu' });
});

test('a named device that fails is an error, with the way out', async () => {
  const deciding = decide('cuda', NVIDIA_LINUX, { cuda: BROKEN });
  await expect(deciding).rejects.toThrow(InputError);
  await expect(deciding).rejects.toThrow('The device cuda cannot be used. It is broken. Mend it.');
});

test.each([
  ['cuda', WINDOWS, 'directml'],
  ['directml', MAC, 'coreml'],
  ['coreml', BARE_LINUX, 'cuda or webgpu'],
  ['cuda', BARE_LINUX, 'npm run setup -- --cuda'],
  ['webgpu', { ...BARE_LINUX, arch: 'arm64' }, 'the processor'],
])('%s is ruled out where it cannot exist, with what to use instead (%#)', async (device, machine, advice) => {
  expect(await checkDevice(device, machine)).toMatchObject({ works: false, advice: expect.stringContaining(advice) });
});

test('the library that CUDA lacks is named, though only the log has it', () => {
  const lacking = (library) =>
    obstacleOfFailure(
      'cuda',
      'OrtSessionOptionsAppendExecutionProvider_Cuda: Failed to load shared library',
      `Failed to load library libonnxruntime_providers_cuda.so with error: ${library}: cannot open shared object file: No such file or directory`,
    );
  expect(lacking('libcudnn.so.9').reason).toBe('The library libcudnn.so.9 was not found.');
  expect(lacking('/opt/x64/libonnxruntime_providers_shared.so').advice).toContain('npm run setup -- --cuda');
});

test.each([
  ['BFCArena::AllocateRawInternal Failed to allocate memory for requested buffer of size 939524096', true],
  ['Available memory of 0 is smaller than requested bytes of 256', true],
  ['CUDA failure 2: out of memory', true],
  ['CUBLAS failure 3: CUBLAS_STATUS_ALLOC_FAILED', true],
  ['Exception(1) tid(4790) 8007000E Für diesen Vorgang sind nicht genügend Speicherressourcen verfügbar.', true],
  ['Buffer size (4294967296) exceeds the max buffer size limit (268435456).', true],
  ['OOM when allocating tensor with shape[16,128,98,98] and type float', true],
  ['std::bad_alloc', true],
  ['CUDA failure 700: an illegal memory access was encountered', false],
  ['CUDNN failure 3000: CUDNN_STATUS_NOT_SUPPORTED', false],
])('whether "%s" calls for a smaller batch: %s', (message, expected) => {
  expect(isOutOfMemory(new Error(message))).toBe(expected);
});
