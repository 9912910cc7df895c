/** Tries the device or engine named in its argument, and prints the outcome. A driver may crash or hang it. */
import type { Device } from '../device.ts';

const subject = process.argv[2];
try {
  const value =
    subject === 'tensorflow'
      ? await (await import('./tryTensorflow.ts')).tryTensorflow()
      : await (await import('./tryDevice.ts')).tryDevice(subject as Device);
  console.log(`\n${JSON.stringify({ value })}`);
} catch (error) {
  console.log(`\n${JSON.stringify({ failure: error instanceof Error ? error.message : String(error) })}`);
}
