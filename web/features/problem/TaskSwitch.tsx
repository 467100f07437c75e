import { type Aim, aim, chooseAim } from '../../state/statement';
import { Choice } from '../../widgets/fields/Choice';

const AIMS: Record<Aim, string> = {
  min: 'Minimise',
  max: 'Maximise',
  critical: 'Critical points',
  fit: 'Fit data',
};

export function TaskSwitch() {
  return (
    <div class="task-switch">
      <Choice label="Task" value={aim.value} choices={AIMS} onChange={chooseAim} />
    </div>
  );
}
