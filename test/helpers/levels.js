// False alarms of every method and null on separable patterns that are awkward in one way each.
import { METHODS, nullsFor } from '../../src/analyses/separability/methods/settings';
import { resolveSmoothing } from '../../src/analyses/surface/smoothing';
import { findTimeStep } from '../../src/stats/find-time-step';
import { isInputError } from '../../src/stats/input-error';
import { canonicalOrder, extent, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { boxWindow } from '../../src/stats/window';
import { run, runner } from './run';

export const DESIGNS = {
  '3 distinct times': { events: 60, times: 3 },
  '6 distinct times': { events: 60, times: 6 },
  '30 distinct times': { events: 60, times: 30 },
  '6 distinct places': { events: 60, places: 6 },
  '20 events': { events: 20 },
};

/** As the reader makes it: in canonical order, with the step and the period taken from the times. */
export function patternOf(given) {
  const events = pickEvents(given, canonicalOrder(given));
  return {
    ...events,
    window: boxWindow([0, 1, 0, 1]),
    period: extent(events.t),
    step: findTimeStep(events.t, false),
  };
}

export function separablePattern({ events, times, places }, random) {
  const draw = (length, value) => Float64Array.from({ length }, value);
  const sites = [0, 1].map(() => draw(places ?? events, () => random.uniform()));
  const site = draw(events, (_, i) => (places ? random.below(places) : i));
  const [x, y] = sites.map((values) => site.map((i) => values[i]));
  return patternOf({ x, y, t: draw(events, () => (times ? random.below(times) : random.uniform())) });
}

/** Reconstruction and the test of lasting change are not exact on any data, and have studies of their own. */
export const TESTS = METHODS.filter((method) => method !== 'lasting').flatMap((method) =>
  nullsFor(method)
    .filter((model) => model !== 'reconstruction')
    .map((model) => ({ method, null: model })),
);

/** For each of `tests`, how many of the patterns it rejected at 0.05, and how many it refused. */
export async function falseAlarms(design, tests, { runs, seed, replicates }) {
  const counts = tests.map(() => ({ rejected: 0, refused: 0 }));
  for (let k = 0; k < runs; k++) {
    const pattern = separablePattern(design, new Random(seed, 'level', k));
    const rules = { bandwidthSpace: 'median', bandwidthTime: 'median', grid: [5, 5, 6] };
    const smoothing = await resolveSmoothing(pattern, rules, runner);
    for (const [i, test] of tests.entries()) {
      try {
        const { p } = await run(pattern, { ...test, replicates, seed: 1e4 * seed + k }, { smoothing });
        if (p <= 0.05) counts[i].rejected++;
      } catch (error) {
        if (!isInputError(error)) throw error;
        counts[i].refused++;
      }
    }
  }
  return counts;
}
