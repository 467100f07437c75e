/** The page's engine, as it is shipped, in Node. */

import { loadPyodide } from 'pyodide';

/** @typedef {{ id: number, data: any, arrays: number[][] }} Answer */
/** @typedef {(kind: string, request: object, mostSteps?: number) => Answer | undefined} Ask */

/**
 * A run's reports are joined into one answer, since where they part depends on the clock. There
 * is no answer to a request that is refused, or for a run of more than `mostSteps`.
 * @type {(library: string) => Promise<Ask>}
 */
export async function bootEngine(library) {
  const pyodide = await loadPyodide({ stdLibURL: library });
  /** @type {any[]} */
  let reports = [];
  /** @type {(header: string, ...buffers: any[]) => void} */
  const send = (header, ...buffers) => {
    reports.push({ ...JSON.parse(header), arrays: buffers.map((buffer) => [...buffer.toJs()]) });
  };
  const bridge = pyodide.pyimport('thalweg._bridge').Bridge(send);
  let id = 0;

  return (kind, request, mostSteps = Infinity) => {
    reports = [];
    bridge.receive(JSON.stringify({ type: 'ask', id: ++id, kind, request, priority: 'high' }));
    const parts = () => reports.filter(({ data, arrays }) => data || arrays.length);
    const tooLong = () =>
      kind === 'solve' &&
      parts().some(({ data, arrays }) => data.first + arrays[1]?.length > mostSteps);
    while (bridge.work()) if (tooLong()) bridge.receive(JSON.stringify({ type: 'cancel', id }));
    if (tooLong()) return undefined;
    const last = reports.at(-1);
    if (last.type !== 'answer') return undefined;
    if (kind !== 'solve') return last;
    const data = Object.assign({}, ...parts().map((part) => part.data), { first: 0 });
    const arrays = last.arrays.map((/** @type {unknown} */ _, /** @type {number} */ index) =>
      parts().flatMap((part) => part.arrays[index] ?? []),
    );
    return { id, data, arrays };
  };
}
