import { expect, test } from 'vitest';
import { withoutZeros, withZeros } from '../../../web/engine/sparse';

test.each([[[]], [[0]], [[1023, 1024]], [[5000, 10_002]]])(
  'memory that holds something at %j comes back whole from less than half its size',
  (places) => {
    const words = new Uint32Array(10_003);
    for (const place of places) words[place] = 2 ** 32 - 1 - place;
    const sparse = withoutZeros(words.buffer);
    expect(sparse.byteLength).toBeLessThan(words.byteLength / 2);
    expect(new Uint32Array(withZeros(sparse))).toEqual(words);
  },
);
