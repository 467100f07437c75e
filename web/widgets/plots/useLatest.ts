/** Keeps a picture's data up with requests that change faster than the engine answers. */

import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { EngineInputError, isAbort } from '../../engine';

/** Delivers a rough answer first, and then better ones. */
export type Work<T> = (deliver: (value: T) => void, signal: AbortSignal) => Promise<void>;

interface Request<T> {
  name: string;
  work: Work<T>;
}

export interface Latest<T> {
  value?: T;
  /** The value was made under another name. */
  stale: boolean;
  /** A better value is on its way. */
  busy: boolean;
  error?: string;
}

interface State<T> extends Omit<Latest<T>, 'stale'> {
  name?: string;
}

class Runner<T> {
  private job?: { name: string; controller: AbortController; answered: boolean };
  private next?: Request<T>;

  constructor(private readonly update: (change: Partial<State<T>>) => void) {}

  /** Work under the same name runs on to its first answer, or a steady drag would never see one. */
  request(request: Request<T>): void {
    if (this.job?.name === request.name && !this.job.answered) this.next = request;
    else this.start(request);
  }

  stop(): void {
    this.job?.controller.abort();
    this.job = undefined;
    this.next = undefined;
  }

  private start({ name, work }: Request<T>): void {
    this.stop();
    const job = { name, controller: new AbortController(), answered: false };
    this.job = job;
    this.update({ busy: true });
    const report = (change: Partial<State<T>>) => {
      if (job !== this.job) return;
      job.answered = true;
      this.update(change);
      if (this.next) this.start(this.next);
    };
    work((value) => report({ value, name, error: undefined }), job.controller.signal).then(
      () => report({ busy: false }),
      (error) => {
        if (isAbort(error)) return;
        report({ busy: false, name: undefined, error: error.message });
        if (!(error instanceof EngineInputError)) throw error;
      },
    );
  }
}

/** Runs `work`, unless it is null, whenever the name or one of the `inputs` changes. */
export function useLatest<T>(name: string, work: Work<T> | null, inputs: unknown[]): Latest<T> {
  const [state, setState] = useState<State<T>>({ busy: true });
  const [runner] = useState(
    () => new Runner<T>((change) => setState((old) => ({ ...old, ...change }))),
  );
  useLayoutEffect(
    () => (work ? runner.request({ name, work }) : runner.stop()),
    [name, !work, ...inputs],
  );
  useEffect(() => () => runner.stop(), [runner]);
  return { ...state, stale: state.name !== name, busy: state.busy && work !== null };
}
