/** A table's rows, from the columns in which py/thalweg/_bridge/packing.py sends them. */

import type { Cell, Real } from '../base/format';
import type { Delivery } from './messages';

interface Packed {
  count: number;
  /** A column's cells, or how many numbers each cell takes from the next array; 0 for a bare one. */
  columns: (Cell[] | number)[];
}

const real = (value: number | undefined): Real =>
  Number.isFinite(value) ? (value as number) : null;

export function rowsOf({ data, arrays }: Delivery): Cell[][] {
  if (Array.isArray(data)) return data;
  const { count, columns } = data as Packed;
  let next = 0;
  const readers = columns.map((column): ((row: number) => Cell) => {
    if (Array.isArray(column)) return (row) => column[row] ?? null;
    const numbers = arrays[next++] ?? [];
    if (column === 0) return (row) => real(numbers[row]);
    return (row) => {
      const list: Real[] = [];
      for (let i = 0; i < column; i++) list.push(real(numbers[row * column + i]));
      return list;
    };
  });
  return Array.from({ length: count }, (_, row) => readers.map((read) => read(row)));
}
