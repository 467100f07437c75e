import type { ComponentChildren, Ref } from 'preact';

interface Props {
  label: string;
  class?: string;
  scrollRef?: Ref<HTMLElement>;
  onScroll?: () => void;
  onKeyDown?: (event: KeyboardEvent) => void;
  children: ComponentChildren;
}

/** A named region that scrolls, by keyboard too. */
export function Scroller({ label, class: extra = '', scrollRef, ...rest }: Props) {
  return (
    <section
      // biome-ignore lint/a11y/noNoninteractiveTabindex: without focus the keyboard cannot scroll it
      tabIndex={0}
      ref={scrollRef}
      class={`scroller ${extra}`}
      aria-label={label}
      {...rest}
    />
  );
}
