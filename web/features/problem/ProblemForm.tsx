import { computed, useSignal } from '@preact/signals';
import { fieldText } from '../../base/format';
import { editFormula } from '../../state/editing';
import { editProblem, reading, runs, sharedProblem } from '../../state/store';
import { Choice } from '../../widgets/fields/Choice';
import { Fold } from '../../widgets/fields/Fold';
import { TextField } from '../../widgets/fields/TextField';
import { IconButton } from '../../widgets/Icon';
import { lazy } from '../../widgets/lazy';
import { Reading } from './Reading';

const Help = lazy(async () => (await import('./Help')).Help);

/** Some faults show only when a run is posed, so an error may come from either side. */
const errorOf = (field: string) =>
  computed(() => [reading.value, ...runs.value].find(({ error }) => error?.field === field)?.error);
const formulaError = errorOf('f');
const variablesError = errorOf('variables');
const boundsError = errorOf('bounds');

/** An error that a run still holds may be about the text before the last edit. */
const unsettled = computed(
  () =>
    reading.value.stale ||
    (!reading.value.error && runs.value.some(({ status }) => status === 'waiting')),
);

export function ProblemForm() {
  const helping = useSignal(false);
  const { f, goal = 'min', variables, bounds } = sharedProblem.value;
  const { error, reading: read } = reading.value;
  const stale = unsettled.value;
  const fault = error?.field === null ? error : formulaError.value;
  const names = read?.variables ?? [];
  return (
    <div class="problem-form">
      <div class="problem-tools">
        <Choice
          label="Goal"
          value={goal}
          choices={{ min: 'Minimise', max: 'Maximise' }}
          onChange={(chosen) => editProblem({ goal: chosen })}
        />
        <IconButton icon="question" label="Help" onClick={() => (helping.value = true)} />
      </div>
      <TextField
        label="Function"
        class="formula"
        value={f}
        placeholder="x^2 + 4y^2"
        error={f.trim() ? fault : undefined}
        stale={stale}
        onInput={editFormula}
      />
      <Reading />
      <Fold summary="Bounds and variable order" wanted={!!(bounds || variables)}>
        <TextField
          label="Bounds"
          value={fieldText(bounds)}
          placeholder={names.length === 1 ? '(0, 5)' : '(0, 5), (0, none)'}
          help="A low and a high limit for each variable, in order; none leaves a side open."
          error={boundsError.value}
          stale={stale}
          remedy={{ label: 'Remove the bounds', apply: () => editProblem({ bounds: undefined }) }}
          onInput={(text) => editProblem({ bounds: text || undefined })}
        />
        <TextField
          label="Order"
          value={fieldText(variables)}
          placeholder={names.join(', ')}
          help="The variables, in the order in which points list them."
          error={variablesError.value}
          stale={stale}
          remedy={{
            label: 'Use the usual order',
            apply: () => editProblem({ variables: undefined }),
          }}
          onInput={(text) => editProblem({ variables: text || undefined })}
        />
      </Fold>
      {helping.value && <Help onClose={() => (helping.value = false)} />}
    </div>
  );
}
