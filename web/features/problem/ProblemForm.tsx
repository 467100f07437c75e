import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { fieldText } from '../../base/format';
import { editFormula } from '../../state/editing';
import { errorOf, errorsAreStale } from '../../state/errors';
import { editProblem, reading, sharedProblem } from '../../state/store';
import { Fold } from '../../widgets/fields/Fold';
import { TextField } from '../../widgets/fields/TextField';
import { IconButton } from '../../widgets/Icon';
import { lazy } from '../../widgets/lazy';
import { TaskSwitch } from './TaskSwitch';

const Help = lazy(async () => (await import('./Help')).Help);

interface Props {
  /** The function as it was read. */
  reading: ComponentChildren;
  /** The task's own fields. */
  children: ComponentChildren;
}

export function ProblemForm(props: Props) {
  const helping = useSignal(false);
  const { f, variables, bounds } = sharedProblem.value;
  const { error, reading: read } = reading.value;
  const stale = errorsAreStale.value;
  const fault = error?.field === null ? error : errorOf('f');
  const names = read?.variables ?? [];
  return (
    <div class="problem-form">
      <TaskSwitch />
      <div class="problem-tools">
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
      {props.reading}
      {props.children}
      <Fold summary="Bounds and variable order" wanted={!!(bounds || variables)}>
        <TextField
          label="Bounds"
          value={fieldText(bounds)}
          placeholder={names.length === 1 ? '(0, 5)' : '(0, 5), (0, none)'}
          help="A low and a high limit for each variable, in order; none leaves a side open."
          error={errorOf('bounds')}
          stale={stale}
          remedy={{ label: 'Remove the bounds', apply: () => editProblem({ bounds: undefined }) }}
          onInput={(text) => editProblem({ bounds: text || undefined })}
        />
        <TextField
          label="Order"
          value={fieldText(variables)}
          placeholder={names.join(', ')}
          help="The variables, in the order in which points list them."
          error={errorOf('variables')}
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
