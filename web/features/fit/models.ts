/** The menu of common models. They are only text: the engine knows none of them by name. */

import type { TableAsRead } from '../../engine/protocol';

/** The right sides, in x. */
export const MODELS: Record<string, Record<string, string>> = {
  Polynomials: {
    'Straight line': 'a*x + b',
    'Line through the origin': 'a*x',
    Parabola: 'a*x^2 + b*x + c',
    Cubic: 'a*x^3 + b*x^2 + c*x + d',
  },
  'Growth and decay': {
    Exponential: 'A*exp(k*x)',
    'Decay to a level': 'A*exp(-x/tau) + c',
    'Rise to a level': 'A*(1 - exp(-x/tau))',
    'Two decays': 'A1*exp(-x/tau1) + A2*exp(-x/tau2)',
    'Power law': 'a*x^n',
    Logarithm: 'a*ln(x) + b',
    Logistic: 'K/(1 + exp(-r*(x - m)))',
  },
  'Chemistry and biology': {
    'Michaelis–Menten': 'Vmax*x/(Km + x)',
    Hill: 'Vmax*x^n/(K^n + x^n)',
    'Dose response (4PL)': 'bottom + (top - bottom)/(1 + (x/EC50)^n)',
    Arrhenius: 'A*exp(-Ea/(8.314462618*x))',
  },
  Peaks: {
    Gaussian: 'A*exp(-(x - mu)^2/(2*sigma^2)) + c',
    Lorentzian: 'A/(1 + ((x - mu)/w)^2) + c',
  },
  Oscillations: {
    Sine: 'A*sin(omega*x + phi) + c',
    'Damped oscillation': 'A*exp(-x/tau)*cos(omega*x + phi) + c',
  },
};

/** The columns in use, or else the first two of numbers. */
function axesOf(table: TableAsRead | undefined): [x: string, y: string] {
  const numeric = table?.columns.filter((c) => !c.isText && c.role !== 'sigma') ?? [];
  if (numeric.length < 2 || (numeric.length === 2 && !table?.hasHeader)) return ['x', 'y'];
  const chosen = (role: string, name: string) =>
    numeric.find((c) => c.role === role) ?? numeric.find((c) => !c.role && c.name === name);
  const response = chosen('response', 'y');
  const x = chosen('predictor', 'x') ?? numeric.find((column) => column !== response);
  const y = response ?? numeric.find((column) => column !== x);
  return [x?.name ?? 'x', y?.name ?? 'y'];
}

/** A model in the table's own names. A parameter that a column shares its name with is renamed. */
export function modelFor(right: string, table: TableAsRead | undefined): string {
  const [x, y] = axesOf(table);
  const taken = new Set(table?.columns.map(({ name }) => name));
  const unused = (name: string): string => (taken.has(name) ? unused(`${name}0`) : name);
  const named = right.replace(/[A-Za-z]\w*(?![\w(])/g, (name) => (name === 'x' ? x : unused(name)));
  return `${y} = ${named}`;
}
