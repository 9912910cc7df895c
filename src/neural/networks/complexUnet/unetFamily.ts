import type { ExtractorNetwork } from '../../network.ts';
import { reconstructEachChannel } from './reconstructEachChannel.ts';

/** What the complex U-Net and its two baselines have in common. */
export const UNET_FAMILY = {
  kind: 'extractor',
  version: '1',
  paper:
    'Orvas, Radu, Galli, Neacșu and Peri: A Complex UNet Approach for Non-Invasive Fetal ECG Extraction Using ' +
    'Single-Channel Dry Textile Electrodes',
  keepsUnit: true,
  reconstruct: reconstructEachChannel,
} satisfies Partial<ExtractorNetwork>;

export const SHARED_CHOICES: readonly string[] = [
  'The paper gives no rate, window or STFT. Here: 1 to 100 Hz at 250 Hz, windows of 4.1 s, and sine-windowed frames ' +
    'of 64 ms every 32 ms, so that a frame holds one fetal QRS and little else.',
  "Each window is divided by the size of its noise, and the spectrogram's magnitude is compressed logarithmically, " +
    "since the mother's QRS can be a hundred times the fetus's. The log magnitude is a second input.",
  'A kernel spans three frames and all frequencies, where the paper has square ones: a QRS looks different in each ' +
    'band, and this costs far less. The paper gives no depth or width; a level has one convolution each way, with ' +
    'batch normalisation, max pooling and repetition.',
  'The last layer gives a mask for the compressed spectrogram and a term to add, which can draw a beat that the ' +
    "mother's hides.",
  "The paper names no loss or optimiser. Here: its own measure, PRD, for each window, with a floor under the target's " +
    'power; Adam with warm-up and cosine decay.',
  "The paper learns from 10,000 minutes of fecgsyn with dry-electrode noise. Here a quarter of the scenes are Pinard's " +
    'dry-electrode simulation, and the rest are the sources that this card lists.',
];

export const BASELINE_CHOICE =
  'The paper says of its baselines only that they are real-valued, and credits its gain to using phase as well as ' +
  "magnitude. So this one estimates the magnitude and keeps the measured phase, with the complex U-Net's data, loss " +
  'and layout, and about as many weights.';
