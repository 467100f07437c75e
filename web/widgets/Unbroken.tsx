import { wrapping } from '../base/wrapping';

/** Text whose numbers stay whole, and with their names, when it wraps. */
export function Unbroken({ text }: { text: string }) {
  return (
    <>
      {wrapping(text).map((part, index) =>
        index % 2 ? (
          <span key={index} class="unbroken">
            {part}
          </span>
        ) : (
          part
        ),
      )}
    </>
  );
}
