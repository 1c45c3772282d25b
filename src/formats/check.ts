import type { DataCheck, Dataset, RowGroup } from './dataset';
import type { Filter } from './options';
import { formatCount } from './wording';

/** "lines 4, 7–9 and 12 more", of at most `most` runs. */
export function formatLines(lines: ArrayLike<number>, most = 6): string {
  const runs: string[] = [];
  let at = 0;
  for (; at < lines.length && runs.length < most; at++) {
    const first = lines[at];
    // Each count of a wide table is a row, so a line may come several times.
    while (lines[at + 1] === lines[at] + 1 || lines[at + 1] === lines[at]) at++;
    runs.push(lines[at] === first ? `${first}` : `${first}–${lines[at]}`);
  }
  const more = at < lines.length ? ` and ${formatCount(lines.length - at)} more` : '';
  return `${lines.length === 1 ? 'line' : 'lines'} ${runs.join(', ')}${more}`;
}

/** '3 rows: "Latitude" is empty (lines 50–52)'. */
export function describeGroup({ reason, lines }: RowGroup, file?: string): string {
  return `${formatCount(lines.length, 'row')}: ${reason} (${formatLines(lines)}${file ? ` of ${file}` : ''})`;
}

interface Repeat {
  name: string;
  count: number;
  /** What it does to the tests. */
  effect: string;
}

export function describeRepeats({
  repeatedPlaces,
  tiedTimes,
  duplicates,
}: DataCheck): Record<'places' | 'times' | 'duplicates', Repeat> {
  return {
    places: {
      name: 'Repeated places',
      count: repeatedPlaces,
      effect:
        'The tests stay valid, but fine bandwidths collapse on them, and a change in how places were recorded reads as a change in the pattern.',
    },
    times: {
      name: 'Tied times',
      count: tiedTimes,
      effect:
        'Ties are put in a random order by the seed, so shuffled times, blocks and shifts stay valid. With few distinct times a test sees less, or says that it cannot tell, and the block p-value varies with the seed.',
    },
    duplicates: {
      name: 'Duplicate events',
      count: duplicates,
      effect:
        'Events at the same place and time count as tight clusters and make p-values smaller. If they are one event recorded twice, merge them.',
    },
  };
}

export function describeWindow({ reading, windowGuessed }: Dataset): string {
  const window = reading.used.window;
  if (window?.kind === 'polygons') return window.name ? `from ${window.name}` : 'a drawn polygon';
  if (!windowGuessed) return 'a given rectangle';
  return `${window?.kind === 'box' ? 'the bounding box' : 'the padded convex hull'} of the events, which is only a guess`;
}

export function describeFilter({ column, values, min, max }: Filter): string {
  const range =
    min !== undefined && max !== undefined
      ? `from ${min} to ${max}`
      : min !== undefined
        ? `at least ${min}`
        : max !== undefined && `at most ${max}`;
  return `${column}: ${[values?.map((value) => value || '(empty)').join(', '), range].filter(Boolean).join('; ')}`;
}

/** The warnings that a data check's own lists of dropped rows and repeats do not already give. */
export function otherWarnings({ warnings, check }: Dataset): string[] {
  const effects = Object.values(describeRepeats(check)).map(({ effect }) => effect.slice(0, -1));
  return warnings.filter(
    (warning) => !warning.startsWith('Dropped ') && !effects.some((effect) => warning.includes(effect)),
  );
}
