import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Engine, PATIENCE_MS } from '../../../web/engine/client';
import { EngineInputError } from '../../../web/engine/errors';
import type { Order, Report } from '../../../web/engine/messages';
import { Recordings } from '../../../web/engine/recordings';

class FakeWorker {
  orders: Order[] = [];
  terminated = false;
  onmessage: ((event: { data: Report }) => void) | null = null;

  postMessage(text: string) {
    this.orders.push(JSON.parse(text));
  }
  terminate() {
    this.terminated = true;
  }
  report(data: Report) {
    this.onmessage?.({ data });
  }
  /** Steps of a one-variable run whose k-th point is k. */
  steps(type: 'progress' | 'answer', id: number, first: number, count: number) {
    const values = Float64Array.from({ length: count }, (_, k) => first + k);
    const data = { first, dimension: 1, ...(first === 0 && { posed: { method: 'bfgs' } }) };
    this.report({ type, id, data, arrays: [values, values, values] });
  }
}

const SOLVE = { problem: { f: 'x^2' }, run: { method: 'bfgs' }, keep: true };
const settle = () => vi.advanceTimersByTimeAsync(0);

let workers: FakeWorker[];
let failure: Error | null;
let engine: Engine;
const worker = () => workers.at(-1) as FakeWorker;

function abortable() {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => {} };
  const outcome = engine.ask('solve', SOLVE, options).catch((error) => error.name);
  return { outcome, abort: () => controller.abort() };
}

beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  failure = null;
  engine = new Engine(async (onProgress) => {
    onProgress(0.5);
    if (failure) throw failure;
    workers.push(new FakeWorker());
    return worker() as unknown as Worker;
  });
});
afterEach(() => void vi.useRealTimers());

test('a request made while loading has failed is answered after a retry', async () => {
  const states: unknown[] = [];
  engine.status.subscribe((status) => states.push(Object.values(status).join(' ')));
  failure = new Error('No file.');
  const answer = engine.ask('numbers', { text: '1', field: 'start' });
  await settle();
  failure = null;
  engine.retry();
  await settle();
  worker().report({ type: 'answer', id: 1, data: [1], arrays: [] });

  expect(await answer).toEqual([1]);
  const loading = ['loading 0', 'loading 0.5'];
  expect(states).toEqual([...loading, 'failed No file.', ...loading, 'ready']);
});

test('a request withdrawn before Python is ready is never sent', async () => {
  const { outcome, abort } = abortable();
  abort();
  await settle();
  expect(await outcome).toBe('AbortError');
  expect(worker().orders).toEqual([]);
});

test('a refusal carries its problem', async () => {
  const answer = engine.ask('read', { f: '(' });
  await settle();
  const problem = { message: 'Unclosed.', field: 'f', span: null, suggestion: null };
  worker().report({ type: 'refused', id: 1, problem });
  await expect(answer).rejects.toEqual(new EngineInputError(problem));
});

test('increments join into one path, with few copies, and earlier paths stay as they were', async () => {
  const paths: Float64Array[] = [];
  const answer = engine.ask('solve', SOLVE, { onProgress: ({ path }) => paths.push(path.x) });
  await settle();
  for (let first = 0; first < 1000; first += 2) worker().steps('progress', 1, first, 2);
  worker().steps('answer', 1, 1000, 0);

  const { path, posed } = await answer;
  expect([...path.x]).toEqual(Array.from({ length: 1000 }, (_, k) => k));
  expect([path.count, path.intervals, posed.method]).toEqual([1000, null, 'bfgs']);
  expect([...(paths[1] ?? [])]).toEqual([0, 1, 2, 3]);
  expect(new Set(paths.map((x) => x.buffer)).size).toBeLessThan(12);
});

test('a worker that acknowledges a cancellation is kept', async () => {
  const { abort } = abortable();
  await settle();
  worker().report({ type: 'working', id: 1 });
  abort();
  worker().report({ type: 'cancelled', id: 1 });
  await vi.advanceTimersByTimeAsync(10 * PATIENCE_MS);
  expect(workers).toHaveLength(1);
});

test('a slow job that is still wanted is not cut short by the cancelling of another', async () => {
  void engine.ask('read', { f: 'slow' });
  const { abort } = abortable();
  await settle();
  worker().report({ type: 'working', id: 1 });
  abort();
  await vi.advanceTimersByTimeAsync(10 * PATIENCE_MS);
  expect(workers).toHaveLength(1);
});

test.each(['before', 'after'])(
  'a worker stuck in a job cancelled %s it was announced is replaced, and other runs go on',
  async (when) => {
    const counts: number[] = [];
    const other = engine.ask('solve', SOLVE, { onProgress: ({ path }) => counts.push(path.count) });
    const { abort } = abortable();
    await settle();
    worker().steps('progress', 1, 0, 5);
    if (when === 'before') abort();
    worker().report({ type: 'working', id: 2 });
    abort();
    await vi.advanceTimersByTimeAsync(PATIENCE_MS);

    expect(workers.map((each) => each.terminated)).toEqual([true, false]);
    expect(worker().orders).toMatchObject([{ type: 'ask', id: 1 }]);
    worker().steps('progress', 1, 0, 2);
    worker().steps('answer', 1, 2, 5);
    expect([...(await other).path.x]).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expect(counts).toEqual([5, 5]);
    expect(engine.status.value).toEqual({ state: 'ready' });
  },
);

test('a crash refuses only the job that caused it, and handles outlive the worker', async () => {
  const kept = engine.ask('solve', SOLVE);
  const guilty = engine.ask('read', { f: 'huge' }).catch((error) => error);
  await settle();
  worker().steps('answer', 1, 0, 3);
  worker().report({ type: 'working', id: 2 });
  worker().report({ type: 'crashed', message: 'MemoryError' });
  await settle();

  expect((await guilty).problem.message).toMatch(/more memory/);
  void engine.ask('step', { handle: (await kept).handle, index: 2, digits: 4 });
  expect(workers).toHaveLength(2);
  expect(worker().orders).toMatchObject([{ kind: 'step', request: { handle: 1, source: SOLVE } }]);
});

test('a crash that no job explains is a failure, not an endless restart', async () => {
  engine.start();
  await settle();
  worker().report({ type: 'crashed', message: 'Broken.' });
  await settle();
  expect(engine.status.value).toMatchObject({ state: 'failed', message: /Broken/ });
  expect(workers).toHaveLength(1);
});

test('releasing a running run stops it, and its handle is dead', async () => {
  const { outcome } = abortable();
  await settle();
  await engine.ask('release', { handle: 1 });
  expect(await outcome).toBe('AbortError');
  expect(worker().orders.map((order) => order.type)).toEqual(['ask', 'cancel', 'release']);
  await expect(engine.ask('rows', { handle: 1, indices: [0] })).rejects.toThrow(/withdrawn/);
});

test('a stopped run can be asked about however many unseen runs are aborted after it', async () => {
  const stopped = abortable();
  await settle();
  worker().steps('progress', 1, 0, 3);
  stopped.abort();
  for (let k = 0; k < 200; k++) abortable().abort();

  expect(worker().orders.filter((order) => order.type === 'release')).toHaveLength(200);
  void engine.ask('step', { handle: 1, index: 2, digits: 4 });
  expect(worker().orders.at(-1)).toMatchObject({ kind: 'step', request: { source: SOLVE } });
});

test('Python starts at the first request that the recordings cannot answer', async () => {
  const launch = vi.fn(async () => new FakeWorker() as unknown as Worker);
  const recordings = new Recordings(new Map());
  vi.spyOn(recordings, 'answer').mockResolvedValueOnce({ data: [1], arrays: [] });
  engine = new Engine(launch, recordings);
  expect(await engine.ask('numbers', { text: '1', field: 'start' })).toEqual([1]);
  expect(launch).not.toHaveBeenCalled();
  void engine.ask('numbers', { text: '2', field: 'start' });
  await settle();
  expect(launch).toHaveBeenCalledOnce();
});
