import { engine, engineStatus } from '../engine';

/** Lies over the plot until Python is ready. */
export function EngineNotice() {
  const status = engineStatus.value;
  if (status.state === 'ready') return null;
  if (status.state === 'failed')
    return (
      <div class="engine-notice" role="alert">
        <h2>Python could not be loaded</h2>
        <p class="muted">{status.message}</p>
        <button type="button" class="primary" onClick={() => engine.retry()}>
          Retry
        </button>
      </div>
    );
  return (
    <div class="engine-notice">
      <h2>Starting Python</h2>
      <progress aria-label="Starting Python" value={status.fraction} />
      <p class="muted">The mathematics runs in your browser. You can type meanwhile.</p>
    </div>
  );
}
