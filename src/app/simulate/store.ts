import { create } from 'zustand';
import type { Values } from '../../stats/models/model';

export interface SimulateState {
  model: string;
  /** Only those that were changed from their defaults. */
  values: Values;
  /** `square`, `open` for the open dataset's, or an example's id. */
  window: string;
  seed: number;
}

/** Outlives the view, so that the controls are as they were on the way back from Explore. */
export const useSimulate = create<SimulateState>(() => ({
  model: 'poisson-burst',
  values: { burst: 50, baseline: '3' },
  window: 'square',
  seed: 1,
}));
