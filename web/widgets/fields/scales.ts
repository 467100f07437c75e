/** How a slider's notches map to round numbers. */

import type { Range } from '../../document/types';

export interface Scale {
  notches: number;
  valueAt(notch: number): number;
  notchOf(value: number): number;
}

const LEAST_NOTCHES = 40;

/** Even steps of a power of ten, with the range's own ends. */
export function linearScale([low, high]: Range, whole = false): Scale {
  const exponent = Math.floor(Math.log10((high - low) / LEAST_NOTCHES));
  const step = Number(`1e${whole ? Math.max(0, exponent) : exponent}`);
  const multiples = (value: number) => Number((value / step).toPrecision(12));
  const first = Math.floor(multiples(low));
  return {
    notches: Math.ceil(multiples(high)) - first,
    valueAt: (notch) =>
      Math.min(high, Math.max(low, Number(((first + notch) * step).toPrecision(14)))),
    notchOf: (value) => Math.round(value / step) - first,
  };
}

/** Renard's series: twenty round numbers a decade, each about 12% above the last. */
const DECADE = [
  1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8, 9,
];

export function logarithmicScale([low, high]: Range): Scale {
  const place = (value: number) => Math.round(DECADE.length * Math.log10(value));
  const first = place(low);
  return {
    notches: place(high) - first,
    valueAt(notch) {
      const exponent = Math.floor((first + notch) / DECADE.length);
      return Number(`${DECADE[first + notch - exponent * DECADE.length]}e${exponent}`);
    },
    notchOf: (value) => (value > 0 ? place(value) - first : 0),
  };
}
