import type { ComponentChildren, ComponentType } from 'preact';
import type { Summary } from '../engine/protocol';

/** What a task puts on the page. `features/<task>/task.tsx` exports it as `parts`. */
export interface TaskParts {
  /** Under the function's field. */
  Inputs?: ComponentType;
  /** In place of the typeset function. */
  Reading?: ComponentType;
  /** Its child is the ordinary stage, to show or to replace. */
  Picture?: ComponentType<{ children: ComponentChildren }>;
  /** In place of the coordinates and the value in the selected run's card. */
  Answer?: ComponentType<{ summary: Summary; index: number }>;
  /** In place of the runs' results and the explanation. */
  Findings?: ComponentType;
}
