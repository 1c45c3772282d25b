import type { Settings } from './settings';

/** The nulls that a verdict shows side by side: three questions, and the chosen null where it is another. */
export function verdictNulls(settings: Pick<Settings, 'method' | 'null'>): Settings['null'][] {
  if (settings.method === 'lasting') return [settings.null];
  return [...new Set<Settings['null']>(['pure', 'block', 'shift', settings.null])];
}

/** The null of the envelope that maps a test's regions. The χ² distribution stands for shuffled times. */
export function mapNull(settings: Pick<Settings, 'null'>): Settings['null'] {
  return settings.null === 'asymptotic' ? 'pure' : settings.null;
}
