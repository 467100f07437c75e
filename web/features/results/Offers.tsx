/** What to try after a finished run. */

import { formatNumber } from '../../base/format';
import { MAX_RUNS } from '../../document/types';
import type { Posed, Summary } from '../../engine/protocol';
import { applyFix, showRun } from '../../state/editing';
import { embedded } from '../../state/embedded';
import { findMethod } from '../../state/methods';
import { runSpecs, runs, task } from '../../state/store';
import { runName } from '../../state/wording';

const GLOBAL = 'global';

function isBoxed({ bounds, interval }: Posed): boolean {
  return !!interval || !!bounds?.every((side) => side.every((end) => end !== null));
}

/** How far the other runs ended from the proved optimum: the answer to "Is it the lowest?". */
export function Gaps({ index, summary }: { index: number; summary: Summary }) {
  const own = runs.value[index]?.posed;
  const value = summary.fun;
  if (summary.proof?.scope !== 'global' || !own || value === null) return null;
  const [best, worse] = own.goal === 'max' ? ['highest', 'lower'] : ['lowest', 'higher'];
  return (
    <>
      {runs.value.map(({ summary: other, posed, stale }, place) => {
        const comparable = !stale && String(posed?.interval) === String(own.interval);
        if (place === index || !comparable || !other?.success || other.fun === null) return null;
        const gap = own.goal === 'max' ? value - other.fun : other.fun - value;
        const [low, high] = other.proof?.value ?? [];
        const [least, most] = summary.proof?.value ?? [];
        const apart =
          (low ?? -Infinity) > (most ?? Infinity) || (high ?? Infinity) < (least ?? -Infinity);
        const name = runName(runSpecs.value, place);
        return (
          <p key={place}>
            {apart
              ? `${name} did not find the ${best}: its value is ${formatNumber(gap, 3)} ${worse}.`
              : gap === 0
                ? `${name} reached the same value.`
                : `${name} ended within ${formatNumber(Math.abs(gap) * 1.05, 2)} of this value.`}
          </p>
        );
      })}
    </>
  );
}

export function Offers({ index, summary }: { index: number; summary: Summary }) {
  const posed = runs.value[index]?.posed;
  if (!posed || embedded.value) return null;
  const doubtful =
    task.value === 'optimize' &&
    isBoxed(posed) &&
    posed.method !== GLOBAL &&
    summary.proof?.scope !== 'global' &&
    findMethod(GLOBAL) &&
    runSpecs.value.length < MAX_RUNS;
  const fixes = summary.fixes ?? [];
  if (!doubtful && !fixes.length) return null;
  return (
    <div class="offers">
      {fixes.map((fix) => (
        <button key={fix.label} type="button" onClick={() => applyFix(index, fix)}>
          {fix.label}
        </button>
      ))}
      {doubtful && (
        <button
          type="button"
          title="Search the whole region, with a proof"
          onClick={() => showRun({ method: GLOBAL, interval: runSpecs.value[index]?.interval })}
        >
          Is it the {posed.goal === 'max' ? 'highest' : 'lowest'}?
        </button>
      )}
    </div>
  );
}
