/** Writes pictures of one size as the frames of a looping GIF. */

import { applyPalette, GIFEncoder, quantize } from 'gifenc';

/** The last place in the palette stands for "as in the frame before". */
const UNCHANGED = 255;
const KEEP_FRAME = 1;

const MOST_FLAT = 64;
const SURVEY_STRIDE = 7;

const channelsOf = (pixel: number): number[] => [
  ...new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3),
];

/** The commonest colours. They are kept exactly, or what was rubbed out would leave a ghost. */
function flatColours(pixels: Uint32Array): number[] {
  const counts = new Map<number, number>();
  for (let i = 0; i < pixels.length; i += SURVEY_STRIDE) {
    const pixel = pixels[i] as number;
    counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_FLAT)
    .map(([pixel]) => pixel);
}

export class Gif {
  private readonly encoder = GIFEncoder();
  private before?: Uint32Array;

  /** Only the pixels that have changed are stored, which keeps a still ground small and steady. */
  add({ data, width, height }: Pick<ImageData, 'data' | 'width' | 'height'>, delay: number): void {
    const { before } = this;
    const pixels = new Uint32Array(data.buffer);
    const changed = before ? pixels.filter((pixel, i) => pixel !== before[i]) : pixels;
    const exact = new Map(flatColours(changed).map((colour, index) => [colour, index]));
    const blended = new Uint8ClampedArray(changed.filter((pixel) => !exact.has(pixel)).buffer);
    const rest = blended.length ? quantize(blended, UNCHANGED - exact.size) : [];
    const nearest = applyPalette(blended, rest);
    const indices = new Uint8Array(pixels.length);
    for (let i = 0, next = 0; i < pixels.length; i++) {
      const pixel = pixels[i] as number;
      indices[i] =
        pixel === before?.[i]
          ? UNCHANGED
          : (exact.get(pixel) ?? exact.size + (nearest[next++] as number));
    }
    const colours = [...[...exact.keys()].map(channelsOf), ...rest];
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
