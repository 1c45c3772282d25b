import { foldableCycles } from '../../../formats/fold';
import { select, useDataset } from '../../../kit/store';
import { Select } from '../../../kit/ui';
import type { Cycle } from '../../../stats/calendar';

/** Lays every day, week or year on one. Absent where the times have no cycle. */
export function FoldSelect({ fold }: { fold: Cycle | null }) {
  const cycles = foldableCycles(useDataset());
  if (cycles.length === 0) return null;
  return (
    <Select<Cycle | 'none'>
      hideLabel
      small
      label="Fold time"
      value={fold ?? 'none'}
      options={[
        { value: 'none', label: 'Not folded' },
        ...cycles.map((value) => ({ value, label: `As one ${value}` })),
      ]}
      onChange={(chosen) => select({ fold: chosen, listed: null, time: null })}
    />
  );
}
