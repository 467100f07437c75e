/** Leibniz's notation for the derivative by the variables at `indices`. */
export function derivativeSymbol(indices: number[], names: string[]): string {
  const d = names.length === 1 ? 'd' : '\\partial';
  const power = (count: number) => (count > 1 ? `^{${count}}` : '');
  const below = names.flatMap((name, variable) => {
    const count = indices.filter((index) => index === variable).length;
    return count ? [`${d} {${name}}${power(count)}`] : [];
  });
  return `\\frac{${d}${power(indices.length)} f}{${below.join('\\,')}}`;
}
