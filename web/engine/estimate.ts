/** Resamples recorded grids for a window of any size, to draw until the real values arrive. */

import type { Requests } from './protocol';

type Axis = Requests['sample']['ask']['axes'][number];

export interface RecordedGrid {
  axes: Axis[];
  through: number[];
  values: (number | string)[];
}

const NODES = [0, 1, 2, 3];
const NO_AXIS = { first: 0, weights: [1] };

/** Lagrange's cubic through the four nearest nodes of the axis. */
function stencil({ low, high, count }: Axis, at: number): typeof NO_AXIS {
  const place = ((at - low) / (high - low)) * (count - 1);
  const first = Math.max(0, Math.min(Math.floor(place) - 1, count - NODES.length));
  const weight = (node: number) =>
    NODES.reduce(
      (product, other) =>
        other === node ? product : (product * (place - first - other)) / (node - other),
      1,
    );
  return { first, weights: NODES.map(weight) };
}

const placesOn = ({ low, high, count }: Axis) =>
  Array.from(
    { length: count },
    (_, index) => low + ((high - low) * index) / Math.max(1, count - 1),
  );

/** Undefined unless the grids cover the axes. Of those that hold a point, the first is used. */
export function estimate(
  grids: RecordedGrid[],
  axes: Axis[],
  through: number[],
): Float64Array | undefined {
  const isPlotted = (variable: number) => axes.some((axis) => axis.variable === variable);
  const [across = [], up = [0]] = axes.map(placesOn);
  const usable = grids
    .filter(
      (grid) =>
        String(grid.axes.map((axis) => axis.variable)) ===
        String(axes.map((axis) => axis.variable)),
    )
    .filter((grid) => grid.through.every((value, i) => isPlotted(i) || value === through[i]))
    .map(({ axes: [x, y], values }) => {
      const stencils = (axis: Axis | undefined, places: number[]) =>
        places.map((at) =>
          !axis ? NO_AXIS : at >= axis.low && at <= axis.high ? stencil(axis, at) : undefined,
        );
      return {
        values: Float64Array.from(values, Number),
        width: x?.count ?? 0,
        columns: stencils(x, across),
        rows: stencils(y, up),
      };
    });

  const estimates = new Float64Array(across.length * up.length);
  for (let index = 0; index < estimates.length; index++) {
    const [i, j] = [index % across.length, Math.floor(index / across.length)];
    const grid = usable.find(({ columns, rows }) => columns[i] && rows[j]);
    const [column, row] = [grid?.columns[i], grid?.rows[j]];
    if (!grid || !column || !row) return undefined;
    let sum = 0;
    row.weights.forEach((rowWeight, down) => {
      const start = (row.first + down) * grid.width + column.first;
      column.weights.forEach((weight, right) => {
        sum += rowWeight * weight * (grid.values[start + right] ?? Number.NaN);
      });
    });
    estimates[index] = sum;
  }
  return estimates;
}
