import { type Palette, readPalette } from './palette.ts';

/** A canvas that has one pixel for each of the screen's, follows the theme, and paints at most once a frame. */
export class Surface {
  readonly context: CanvasRenderingContext2D;
  palette: Palette;
  /** Device pixels to a CSS pixel. */
  ratio = 1;
  /** In CSS pixels, as is all that painters are given. */
  width = 0;
  height = 0;
  readonly #canvas: HTMLCanvasElement;
  readonly #paint: (surface: Surface) => void;
  readonly #resizes = new ResizeObserver(([entry]) => this.#resize(entry));
  readonly #closed = new AbortController();
  #frame = 0;

  constructor(canvas: HTMLCanvasElement, paint: (surface: Surface) => void) {
    const context = canvas.getContext('2d', { alpha: false });
    if (!context) throw new Error('This browser gives no canvas to draw on.');
    this.#canvas = canvas;
    this.#paint = paint;
    this.context = context;
    this.palette = readPalette(canvas);
    const hasDevicePixels = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    this.#resizes.observe(canvas, { box: hasDevicePixels ? 'device-pixel-content-box' : 'content-box' });
    const followTheme = (): void => {
      this.palette = readPalette(canvas);
      this.invalidate();
    };
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', followTheme, { signal: this.#closed.signal });
  }

  readonly invalidate = (): void => {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#paintNow();
    });
  };

  /** The nearest edge of a device pixel. */
  snap(position: number): number {
    return Math.round(position * this.ratio) / this.ratio;
  }

  /** A rectangle with sharp edges, at least a device pixel each way. */
  fill(x: number, y: number, width: number, height: number): void {
    const pixel = 1 / this.ratio;
    const size = (length: number): number => Math.max(pixel, this.snap(length));
    this.context.fillRect(this.snap(x), this.snap(y), size(width), size(height));
  }

  /** Sets the colour of whatever is drawn next. */
  use(colour: keyof Palette, opacity = 1): void {
    this.context.fillStyle = this.context.strokeStyle = this.palette[colour];
    this.context.globalAlpha = opacity;
  }

  text(text: string, x: number, y: number, align: CanvasTextAlign = 'left'): void {
    this.context.textAlign = align;
    this.context.fillText(text, this.snap(x), this.snap(y));
  }

  close(): void {
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.#closed.abort();
  }

  #resize({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    // The exact count avoids a blur at fractional ratios, but an emulated screen reports the real one's.
    const devicePixels = (cssPixels: number, exact = NaN): number =>
      Math.abs(exact - cssPixels * devicePixelRatio) <= 1.5 ? exact : Math.round(cssPixels * devicePixelRatio);
    this.ratio = devicePixelRatio;
    this.#canvas.width = devicePixels(contentRect.width, devicePixelContentBoxSize?.[0].inlineSize);
    this.#canvas.height = devicePixels(contentRect.height, devicePixelContentBoxSize?.[0].blockSize);
    this.width = this.#canvas.width / this.ratio;
    this.height = this.#canvas.height / this.ratio;
    // Resizing empties the canvas, which must not be seen.
    this.use('bg');
    this.context.fillRect(0, 0, this.#canvas.width, this.#canvas.height);
    this.#paintNow();
  }

  #paintNow(): void {
    if (this.width === 0 || this.height === 0) return;
    this.context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
    this.context.font = `11px ${this.palette.font}`;
    this.context.textBaseline = 'middle';
    this.#paint(this);
  }
}
