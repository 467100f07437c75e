import { selectRun } from '../../state/editing';
import { tracks } from '../../state/plots/scene';
import { RunSwatch } from '../../widgets/plots/RunSwatch';

/** Each entry selects its run. */
export function Legend() {
  return (
    <ul class="plot-legend" aria-label="Legend">
      {tracks.value.map(({ run, label, selected }) => (
        <li key={run}>
          <button
            type="button"
            class="quiet"
            aria-label={`Show the path of ${label}`}
            aria-pressed={selected}
            onClick={() => selected || selectRun(run)}
          >
            <RunSwatch run={run} selected={selected} />
            {label}
          </button>
        </li>
      ))}
    </ul>
  );
}
