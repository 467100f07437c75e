import { problem } from '../../../state/store';
import { Icon } from '../../../widgets/Icon';
import { download, fileStem } from '../../../widgets/transfer';
import { type Figure, figures } from '../figures';
import { runsObstacle } from '../readiness';
import { Section } from './Section';
import { useTask } from './useTask';

const FORMATS: Record<string, (figure: Figure) => Promise<Blob>> = {
  PNG: (figure) => figure.png(),
  SVG: async (figure) => new Blob([await figure.svg()], { type: 'image/svg+xml' }),
};

export function Plots() {
  const [state, start] = useTask();
  const obstacle = runsObstacle.value;
  return (
    <Section title="Plots" state={state} obstacle={obstacle}>
      <ul class="export-list">
        {(obstacle ? [] : figures()).map((figure) => (
          <li key={figure.id}>
            <span>{figure.title}</span>
            {Object.entries(FORMATS).map(([format, render]) => (
              <button
                key={format}
                type="button"
                aria-label={`${figure.title} as ${format}`}
                onClick={() =>
                  start(async ({ signal }) => {
                    const blob = await render(figure);
                    signal.throwIfAborted();
                    const name = `${fileStem(problem.peek().title)}-${figure.id}.${format.toLowerCase()}`;
                    download(blob, name);
                    return { done: `Saved ${name}` };
                  })
                }
              >
                <Icon name="download" />
                {format}
              </button>
            ))}
          </li>
        ))}
      </ul>
    </Section>
  );
}
