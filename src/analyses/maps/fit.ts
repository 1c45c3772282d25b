import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { type SeededEvents, seededEvents } from '../../engine/seeded-events';
import type { Frame } from '../../formats/dataset';
import { requirePlaces } from '../../formats/frame';
import { type DatedEvents, dateFinder } from '../../formats/local-time';
import {
  type Fitted,
  gridFor,
  kernelOnGrid,
  modelsAtEvents,
  type Surfaces,
  surfacesOn,
} from '../../stats/mixture/intensity';
import { fitMixture, type Mixture } from '../../stats/mixture/mixture';

export interface MapsResult extends Mixture {
  /** The maps and curves, as they are drawn. */
  surfaces: Surfaces;
}

/** Pixels along the window's longer side, and slices. The file has fewer, since it has a row for every cell. */
const DRAWN = [128, 256] as const;
const IN_FILE = [80, 32] as const;

type Timed = Pick<Frame, 'time'>;
type Fit = Timed & Pick<Fitted, 'pattern' | 'mixture'>;

const onItsClock = (fit: Fit): Fitted => ({ ...fit, dateAt: dateFinder(fit) });

export const mapsTask = singleTask(
  'maps',
  ({ pattern, seed, calendar, time }: SeededEvents & Timed, { workspace }): MapsResult => {
    const mixture = fitMixture(pattern, seed, calendar);
    return {
      ...mixture,
      surfaces: surfacesOn(onItsClock({ pattern, mixture, time }), gridFor(pattern, ...DRAWN), workspace),
    };
  },
);

export const modelGridTask = singleTask('model-grid', (fit: Fit, { workspace }) => {
  const surfaces = surfacesOn(onItsClock(fit), gridFor(fit.pattern, ...IN_FILE), workspace);
  return {
    ...surfaces,
    kernel: fit.mixture.use === 'kernel' ? kernelOnGrid(fit, surfaces, workspace) : null,
  };
});

export const modelEventsTask = singleTask('model-events', (fit: Fit) => modelsAtEvents(onItsClock(fit)));

export async function runMaps(
  dataset: DatedEvents,
  { seed }: { seed: number },
  runner: Runner,
  options?: RunOptions,
): Promise<MapsResult> {
  requirePlaces(dataset);
  const input = { ...seededEvents(dataset, seed), time: dataset.frame.time };
  return runSingle(runner, mapsTask, input, { ...options, stage: 'Fitting maps' });
}
