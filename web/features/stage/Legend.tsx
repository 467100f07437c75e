import { SWATCH, swatch } from '../../plot/drawing/markers';
import { theme, tracks } from '../../state/plots/scene';
import { editView } from '../../state/store';
import { Canvas } from '../../widgets/plots/Canvas';

/** Each entry selects its run. */
export function Legend() {
  const look = theme.value;
  return (
    <ul class="plot-legend" aria-label="Legend">
      {tracks.value.map(({ run, label, selected }) => (
        <li key={run}>
          <button
            type="button"
            class="quiet"
            aria-label={`Show the path of ${label}`}
            aria-pressed={selected}
            onClick={() => selected || editView({ run, step: undefined })}
          >
            <span class="plot-swatch">
              <Canvas draw={() => swatch(run, selected, look)} size={SWATCH} />
            </span>
            {label}
          </button>
        </li>
      ))}
    </ul>
  );
}
