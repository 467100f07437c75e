import { runColour } from '../plot/palette';

export function Swatch({ index }: { index: number }) {
  return <span class="swatch" style={{ background: runColour(index) }} />;
}
