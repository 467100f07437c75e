/** A number with a sign or an exponent, at whose hyphen a line could break. */
const SIGNED_NUMBER = /((?<![\w.])(?:-?\d[\d.]*e-\d+|-\d[\d.]*(?:e\d+)?))/;

/** Text whose numbers stay whole when it wraps. */
export function Unbroken({ text }: { text: string }) {
  return (
    <>
      {text.split(SIGNED_NUMBER).map((part, index) =>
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
