import { computed, useSignal } from '@preact/signals';
import { editFormula } from '../../state/editing';
import { editProblem, reading, runs, sharedProblem } from '../../state/store';
import { fieldText } from '../format';
import { IconButton } from '../Icon';
import { lazy } from '../lazy';
import { Choice } from './Choice';
import { Fold } from './Fold';
import { Reading } from './Reading';
import { TextField } from './TextField';

const Help = lazy(async () => (await import('../Help')).Help);

/** Bounds are read when a run is posed, so their errors may come from either side. */
const errorOf = (field: string) =>
  computed(() => [reading.value, ...runs.value].find(({ error }) => error?.field === field)?.error);
const variablesError = errorOf('variables');
const boundsError = errorOf('bounds');

export function ProblemForm() {
  const helping = useSignal(false);
  const { f, goal = 'min', variables, bounds } = sharedProblem.value;
  const { stale, error, reading: read } = reading.value;
  const elsewhere = error?.field === 'variables' || error?.field === 'bounds';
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
        error={elsewhere || !f.trim() ? undefined : error}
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
