/** Writes pictures of one size as the frames of a looping GIF. */

import { applyPalette, GIFEncoder, quantize } from 'gifenc';

/** The last place in the palette stands for "as in the frame before". */
const UNCHANGED = 255;
const KEEP_FRAME = 1;

export class Gif {
  private readonly encoder = GIFEncoder();
  private before?: Uint32Array;

  /** Only the pixels that have changed are stored, which keeps a still ground small and steady. */
  add({ data, width, height }: Pick<ImageData, 'data' | 'width' | 'height'>, delay: number): void {
    const { before } = this;
    const pixels = new Uint32Array(data.buffer);
    const changed = new Uint8ClampedArray(
      (before ? pixels.filter((pixel, i) => pixel !== before[i]) : pixels).buffer,
    );
    const colours = changed.length ? quantize(changed, UNCHANGED) : [];
    const found = applyPalette(changed, colours);
    const indices = new Uint8Array(pixels.length);
    for (let i = 0, next = 0; i < pixels.length; i++)
      indices[i] = pixels[i] === before?.[i] ? UNCHANGED : (found[next++] as number);
    const palette = Array.from({ length: UNCHANGED + 1 }, (_, i) => colours[i] ?? [0, 0, 0]);
    const how = { transparent: true, transparentIndex: UNCHANGED, dispose: KEEP_FRAME };
    this.encoder.writeFrame(indices, width, height, { palette, delay, ...how });
    this.before = pixels;
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.encoder.finish();
    return this.encoder.bytes();
  }
}
