/** Two thirds of Python's memory are zeros, which a snapshot need neither store nor read. */

const PAGE_WORDS = 1024;

/** In 32-bit words: the whole length, then each page that holds something, after its place. */
export function withoutZeros(whole: ArrayBuffer): ArrayBuffer {
  const words = new Uint32Array(whole);
  const packed = new Uint32Array(2 * words.length + 2);
  packed[0] = words.length;
  let end = 1;
  for (let at = 0; at < words.length; at += PAGE_WORDS) {
    const page = words.subarray(at, at + PAGE_WORDS);
    if (!page.some(Boolean)) continue;
    packed[end] = at;
    packed.set(page, end + 1);
    end += 1 + page.length;
  }
  return packed.buffer.slice(0, 4 * end);
}

export function withZeros(sparse: ArrayBuffer): ArrayBuffer {
  const packed = new Uint32Array(sparse);
  const words = new Uint32Array(packed[0] ?? 0);
  for (let at = 1; at < packed.length; at += 1 + PAGE_WORDS) {
    words.set(packed.subarray(at + 1, at + 1 + PAGE_WORDS), packed[at]);
  }
  return words.buffer;
}
