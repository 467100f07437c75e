import { counted } from '../../base/format';
import type { CriticalAnswer, CriticalKind } from '../../engine/protocol';

const KINDS: Record<CriticalKind, string> = {
  minimum: 'Local minimum',
  maximum: 'Local maximum',
  saddle: 'Saddle',
  inconclusive: 'Kind not settled',
};

export function kindName(kind: CriticalKind, { variables }: CriticalAnswer): string {
  return kind === 'saddle' && variables.length === 1 ? 'Level inflection' : KINDS[kind];
}

export function headline({ points, curves, constraints, complete }: CriticalAnswer): string {
  const noun = constraints.length ? 'Lagrange point' : 'critical point';
  const lines = counted(curves.length, 'curve');
  if (points.length) return counted(points.length, noun) + (curves.length ? ` and ${lines}` : '');
  if (curves.length) return `${lines} of ${noun}s`;
  return complete ? `No ${noun}s` : `No lone ${noun} found`;
}
