/** What every plot of a problem is drawn from. */

import type { Bounds, Goal } from '../../document/types';
import type { Shape } from '../../engine/protocol';
import type { Track } from './track';

/** A run of a sweep. `share` is its value's place among the values, from 0 to 1. */
export type SweptTrack = Track & { share: number };

export type CriticalKind = 'minimum' | 'maximum' | 'saddle' | 'inconclusive';

export interface Critical {
  points: { x: number[]; fun: number | null; kind: CriticalKind; label?: string }[];
  /** The index of the point that is open in the list. */
  selected?: number | null;
  /** Where the least and the greatest value on the region are taken. */
  extremes?: { x: number[]; fun: number | null; name: string }[];
  /** Each is its points in order, with every variable. */
  curves: number[][][];
  /** The problem's own bounds, if it has any. */
  bounds?: Bounds | null;
}

export interface Scene {
  variables: string[];
  /** The variables across and up; only one for a curve. */
  axes: number[];
  goal: Goal;
  bounds: Bounds | null;
  tracks: Track[];
  sweep?: SweptTrack[];
  critical?: Critical;
  /** The gradient's direction is drawn over the ground. */
  arrows?: boolean;
}

/** Where the player stands in the selected run. */
export interface Moment {
  step: number;
  shapes: Shape[];
  /** The whole path is drawn, whatever the step. */
  whole?: boolean;
  /** In a race, the step that each run has reached. */
  race?: number[];
  /** The simplex that the run began with. */
  simplex?: number[][] | null;
}

export const drawnUpTo = ({ run, selected }: Track, { step, whole, race }: Moment): number =>
  race?.[run] ?? (selected && !whole ? step : Infinity);
