import type { Heart } from '../../../core/beats/beats.ts';
import { type GalleryBeat, SHAPE_POINTS, SHAPE_REACH_S, type ShapedBeat } from '../../../core/gallery/galleryBeats.ts';
import { AXIS_HEIGHT } from '../../strip/layout.ts';
import type { Surface } from '../../strip/Surface.ts';

export type Range = readonly [low: number, high: number];

/** The lines of a few beats are drawn at this strength, and of more at less, down to the next constant. */
const FEW_BEATS_OPACITY = 1;
/** Any fainter, and a beat that strays from the rest could not be seen. */
const FAINTEST_OPACITY = 0.16;

export function strokeShape(surface: Surface, shape: Float32Array, [low, high]: Range): void {
  const { context } = surface;
  const height = surface.height - AXIS_HEIGHT;
  context.beginPath();
  for (let i = 0; i < shape.length; i++) {
    const [x, y] = [(i * surface.width) / (SHAPE_POINTS - 1), (height * (high - shape[i])) / (high - low)];
    if (Number.isNaN(shape[i - 1])) context.moveTo(x, y);
    else context.lineTo(x, y);
  }
  context.stroke();
}

/** Each line is faint, so that the shape that most beats share comes out strongest. */
export function strokeShapes(
  surface: Surface,
  beats: readonly ShapedBeat[],
  range: Range,
  colour: 'muted' | 'accent',
): void {
  surface.use(colour, Math.max(FAINTEST_OPACITY, Math.min(FEW_BEATS_OPACITY, 3 / Math.sqrt(beats.length))));
  // A line of one device pixel is drawn several times faster than a wider one.
  surface.context.lineWidth = 1 / surface.ratio;
  for (const { shape } of beats) strokeShape(surface, shape, range);
}

export function paintShapeAxis(surface: Surface, heart: Heart): void {
  const top = surface.height - AXIS_HEIGHT;
  const reachMs = 1000 * SHAPE_REACH_S[heart];
  surface.use('panel');
  surface.fill(0, top, surface.width, AXIS_HEIGHT);
  surface.use('border');
  surface.fill(0, top, surface.width, 1);
  surface.use('muted');
  for (const share of [-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75]) {
    const x = (surface.width * (1 + share)) / 2;
    surface.fill(x, top, 1, 4);
    surface.text(share === 0 ? '0 ms' : String(share * reachMs).replace('-', '−'), x, top + 13, 'center');
  }
}

/** Thousands of lines take a while to draw, so they are kept as a picture until one is added or taken away. */
export class OverlaidPicture {
  readonly #canvas = new OffscreenCanvas(1, 1);
  #look = '';

  paint(surface: Surface, beats: readonly GalleryBeat[], range: Range): void {
    const { canvas } = surface.context;
    const sampleSum = beats.reduce((sum, { sample }) => sum + sample, 0);
    const look = [canvas.width, canvas.height, surface.palette.bg, beats.length, sampleSum, range].join();
    surface.use('bg');
    if (look === this.#look) return surface.context.drawImage(this.#canvas, 0, 0, surface.width, surface.height);
    surface.fill(0, 0, surface.width, surface.height);
    strokeShapes(surface, beats, range, 'muted');
    // Where the lines run together they must not hide those that are selected.
    surface.use('bg', 0.3);
    surface.fill(0, 0, surface.width, surface.height);
    surface.use('bg');
    [this.#look, this.#canvas.width, this.#canvas.height] = [look, canvas.width, canvas.height];
    this.#canvas.getContext('2d')?.drawImage(canvas, 0, 0);
  }
}
