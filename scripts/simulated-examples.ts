// Draws the simulated examples again: npx tsx scripts/simulated-examples.ts
// Links name these files, so a change here belongs under a new id.
import { writeFileSync } from 'node:fs';
import { drawPattern } from '../src/analyses/simulate/simulate';
import { csv } from '../src/exports/csv';
import { MS_PER_DAY } from '../src/formats/frame';
import { boxWindow } from '../src/stats/window';

const START = Date.UTC(2025, 0, 1);

/** A district around a place in a town of 10 × 10 km. It holds one event. */
const district = (x: number, y: number, sd: number) => `dnorm(x, ${x}, ${sd})*dnorm(y, ${y}, ${sd})`;
const TOWN = `(0.003 + 0.5*${district(5, 5, 1.6)} + 0.2*${district(2.5, 7.5, 0.9)})`;

/** Events a day in each km²; t counts days. */
const EXAMPLES: Record<string, { days: number; formula: string; seed?: number }> = {
  'moved-market': {
    days: 365,
    formula: `2*${TOWN} + 0.7*ifelse(t < 181, ${district(2.5, 2.5, 0.7)}, ${district(7.8, 7.5, 0.7)})`,
  },
  'night-district': {
    days: 120,
    // Seed 1 is one of the 5% of patterns in which a lasting change is seen by chance.
    seed: 2,
    formula: `7*${TOWN} + 6*${district(7.5, 2.5, 0.6)}*(t % 1 > 22/24 | t % 1 < 4/24)`,
  },
  'fixed-map': { days: 365, formula: `1.5*${TOWN}*(2 - cos(2*pi*(t - 15)/365))` },
};

for (const [id, { days, formula, seed = 1 }] of Object.entries(EXAMPLES)) {
  const window = boxWindow([0, 10, 0, 10]);
  const { x, y, t } = drawPattern({
    model: 'custom',
    values: { formula },
    window,
    period: [0, days],
    seed,
  }).pattern;
  const rows = Array.from(t, (day, i) => [
    x[i].toFixed(3),
    y[i].toFixed(3),
    new Date(START + day * MS_PER_DAY).toISOString().slice(0, 16).replace('T', ' '),
  ]);
  writeFileSync(`public/examples/simulated-${id}.csv`, [...csv(['x_km', 'y_km', 'time'], rows)].join(''));
}
