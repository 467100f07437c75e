import type { Line } from '../engine/protocol';
import { Tex } from './tex/Tex';
import { Unbroken } from './Unbroken';

/** Working, as the engine writes it: sentences, each with its formula. */
export function Lines({ lines }: { lines: Line[] }) {
  return (
    <>
      {lines.map(({ text, tex }, index) => (
        <div key={index} class="explanation-line">
          {text && (
            <p>
              <Unbroken text={text} />
            </p>
          )}
          {tex && <Tex block tex={tex} />}
        </div>
      ))}
    </>
  );
}
