import { signal } from '@preact/signals';

export interface Notice {
  tone: 'bad' | 'plain';
  text: string;
  action?: { label: string; act: () => void };
}

export const notice = signal<Notice | null>(null);
