import { Dices } from 'lucide-react';
import { useState } from 'react';
import type { Period } from '../../../stats/pattern';
import { Button } from '../../ui';

/** Sixty days cut evenly into six maps. */
export const DAYS: Period = [0, 60];
export const STRIP = { count: 6, unit: 'Days' };

/** A seed, and the button that moves on to the next. */
export function useSeed(first = 1, label = 'Draw new events') {
  const [seed, setSeed] = useState(first);
  const button = (
    <Button icon={Dices} onClick={() => setSeed(seed + 1)}>
      {label}
    </Button>
  );
  return [seed, button] as const;
}
