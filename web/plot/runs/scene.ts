/** What every plot of a problem is drawn from. */

import type { Bounds, Goal } from '../../document/types';
import type { Shape } from '../../engine/protocol';
import type { Track } from './track';

export interface Scene {
  variables: string[];
  /** The variables across and up; only one for a curve. */
  axes: number[];
  goal: Goal;
  bounds: Bounds | null;
  tracks: Track[];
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
