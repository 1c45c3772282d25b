// The K-function of independent events, over Poisson's, with the intensity of --model-events: see docs/answer.md.
import { intensityAtEvents } from '../src/stats/intensity/at-events.ts';
import { modelsAtEvents } from '../src/stats/mixture/intensity.ts';
import { EVEN_SHARE } from '../src/stats/mixture/kernel-estimates.ts';
import { fitMixture } from '../src/stats/mixture/mixture.ts';
import { mean, standardDeviation } from '../src/stats/summary.ts';
import { cityInCube, kRatio } from '../test/helpers/k-function.js';
import { toPattern } from '../test/helpers/planted.js';

/** The estimate's constants were chosen on seeds below this. */
const FIRST_SEED = 10_001;
const [PATTERNS, EVENTS] = [8, 2000];
/** Of a city 20 km wide, and 30 of its 730 days. */
const [KILOMETRES, LAG] = [[0.25, 0.5, 1, 2], 30 / 730];

const rows = {};
for (let seed = FIRST_SEED; seed < FIRST_SEED + PATTERNS; seed++) {
  const pattern = toPattern(cityInCube(seed, EVENTS));
  const mixture = fitMixture(pattern, 1);
  const { oneMap, rates } = modelsAtEvents({ pattern, mixture });
  const fixed = intensityAtEvents(pattern, mixture.bandwidth, 'space').map(
    (value, i) => rates[i] * (((1 - EVEN_SHARE) * value) / (EVENTS - 1) + EVEN_SHARE),
  );
  for (const [name, intensity] of Object.entries({ 'A fixed kernel': fixed, 'The file': oneMap })) {
    rows[name] ??= [];
    rows[name].push(KILOMETRES.map((km) => kRatio(pattern, intensity, km / 20, LAG)));
  }
}
console.log(`| Map | ${KILOMETRES.map((km) => `${km} km`).join(' | ')} |`);
for (const [name, ratios] of Object.entries(rows)) {
  const cells = KILOMETRES.map((_, k) => ratios.map((row) => row[k])).map(
    (values) =>
      `${mean(values).toFixed(2)} ± ${(standardDeviation(values) / Math.sqrt(PATTERNS)).toFixed(2)}`,
  );
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
