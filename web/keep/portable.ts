/** The problem on the page, as links and files hold it. */

import { computed } from '@preact/signals';
import { problem, reading, runs } from '../state/store';
import { type Readings, withNumbers } from './format/typed';

function gather(): Readings {
  const readings: Readings = new Map();
  if (!reading.value.stale) readings.set('variables', reading.value.reading?.variables);
  runs.value.forEach(({ stale, error, posed }, i) => {
    if (stale || error || !posed) return;
    readings.set('bounds', posed.bounds);
    readings.set(`runs.${i}.start`, posed.start);
    readings.set(`runs.${i}.interval`, posed.interval);
    for (const [name, value] of Object.entries(posed.options)) {
      readings.set(`runs.${i}.options.${name}`, value);
    }
  });
  return readings;
}

/** As text, so that a run's progress is not taken for a change. */
export const readingsKey = computed(() => JSON.stringify([...gather()]));

export const portable = computed(() =>
  withNumbers(problem.value, new Map(JSON.parse(readingsKey.value))),
);
