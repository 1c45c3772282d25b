import { create } from 'zustand';
import { FORMULAS } from '../../analyses/simulate/view/FormulaField';
import type { Values } from '../../stats/models/core/model';

export interface SimulateState {
  model: string;
  /** Only those that were changed from their defaults. */
  values: Values;
  /** `square`, `open` for the open dataset's, or an example's id. */
  window: string;
  seed: number;
}

/** Where a model's defaults, which are the papers', would show little or nothing. */
const STARTS: Record<string, Values> = {
  'poisson-burst': { burst: 50, baseline: '3' },
  'poisson-drift': { drift: 0.6 },
  custom: { formula: FORMULAS[0].value },
  lgcp: { drift: 5, beta0: 4.5 },
  'neyman-scott': { offspring: 8 },
  dpp: { intensity: 'waves', peak: 400, rangeSpace: 0.05 },
  'marks-additive': { b2: 4, b1: 4, a2: 2, a1: 2.5 },
  'marks-inhibitory': { rate: 200, strength: 1000 },
  'marks-matern-1': { rate: 300 },
  'marks-matern-2': { rate: 200, radius: 0.05 },
  'marks-sequential': { events: 100, radius: 0.05 },
};

export const startingValues = (model: string): Values => STARTS[model] ?? {};

/** Outlives the view, so that the controls are as they were on the way back from Explore. */
export const useSimulate = create<SimulateState>(() => ({
  model: 'poisson-burst',
  values: startingValues('poisson-burst'),
  window: 'square',
  seed: 1,
}));
