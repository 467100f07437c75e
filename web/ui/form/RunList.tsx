import { useMemo, useRef } from 'preact/hooks';
import { MAX_RUNS } from '../../state/document';
import { addContrastingRun, addRun, removeRun, selectRun } from '../../state/editing';
import { opened, runSpecs, runs, selectedRun } from '../../state/store';
import { runName, settingsText } from '../../state/wording';
import { Icon, IconButton } from '../Icon';
import { Swatch } from '../Swatch';
import { type Aside, RunForm } from './RunForm';

export function RunList() {
  const specs = runSpecs.value;
  const selected = selectedRun.value;
  const full = specs.length >= MAX_RUNS;
  const asides = useMemo((): Aside[] => [], [opened.value]);
  while (asides.length < specs.length) asides.push({ options: new Map() });
  const addButton = useRef<HTMLButtonElement>(null);

  return (
    <section class="run-list" aria-labelledby="runs-heading">
      <div class="section-head">
        <h2 id="runs-heading">Runs</h2>
        <button
          ref={addButton}
          type="button"
          class="quiet"
          aria-disabled={full}
          title={full ? `A problem holds at most ${MAX_RUNS} runs` : undefined}
          onClick={() => addContrastingRun(specs[selected])}
        >
          <Icon name="add" />
          Add run
        </button>
      </div>
      <ol>
        {specs.map((run, index) => {
          const name = runName(specs, index);
          const aside = asides[index];
          return (
            <li key={index} class="run" data-selected={index === selected ? '' : undefined}>
              <div class="run-head">
                <button
                  type="button"
                  class="run-name"
                  aria-expanded={index === selected}
                  onClick={() => index === selected || selectRun(index)}
                >
                  <Swatch index={index} />
                  <strong>{name}</strong>
                  {index !== selected && <span class="hint">{settingsText(run)}</span>}
                </button>
                <IconButton
                  icon="copy"
                  label={`Duplicate run ${index + 1}`}
                  disabled={full}
                  onClick={() => {
                    asides.splice(index + 1, 0, { options: new Map() });
                    addRun({ ...run }, index + 1);
                  }}
                />
                <IconButton
                  icon="close"
                  label={`Remove run ${index + 1}`}
                  onClick={() => {
                    asides.splice(index, 1);
                    removeRun(index, selected);
                    addButton.current?.focus();
                  }}
                />
              </div>
              {index === selected && aside && (
                <RunForm index={index} run={run} state={runs.value[index]} aside={aside} />
              )}
            </li>
          );
        })}
      </ol>
    </section>
  );
}
