import type { Line } from '../engine/protocol';
import { Tex } from './tex/Tex';

/** Working, as the engine writes it: sentences, each with its formula. */
export function Lines({ lines }: { lines: Line[] }) {
  return (
    <>
      {lines.map(({ text, tex }, index) => (
        <div key={index} class="explanation-line">
          {text && <p>{text}</p>}
          {tex && <Tex block tex={tex} />}
        </div>
      ))}
    </>
  );
}
