import type { Profile } from '../engine/protocol';
import { profilePlot } from '../plot/profile';
import { runColour } from '../plot/theme';
import { selectedRun } from '../state/store';
import { formatNumber } from '../ui/format';
import { Chart } from './Chart';
import { goal, theme } from './subject';

export function describeProfile({ label, chosen }: Profile): string {
  const [step, value] = chosen.map((number) => formatNumber(number, 4));
  return `Line search profile (${label}). The search chose ${step}, where f = ${value}.`;
}

export function ProfileChart({ profile }: { profile: Profile }) {
  const [wanted, colour, look] = [goal.value, runColour(selectedRun.value), theme.value];
  return (
    <Chart
      class="plot-profile"
      label={describeProfile(profile)}
      draw={(size) => profilePlot(profile, wanted, size, colour, look)}
    />
  );
}
