import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { requirePlaces } from '../../formats/frame';
import {
  type Fitted,
  gridFor,
  kernelOnGrid,
  modelsAtEvents,
  type Surfaces,
  surfacesOn,
} from '../../stats/mixture/intensity';
import { fitMixture, type Mixture } from '../../stats/mixture/mixture';
import { type Dated, type SeededEvents, seededEvents } from '../cycles/calendar';

export interface MapsResult extends Mixture {
  /** The maps and curves, as they are drawn. */
  surfaces: Surfaces;
}

/** Pixels along the window's longer side, and slices. The file has fewer slices, since it has a row for every cell. */
const DRAWN = [128, 256] as const;
const IN_FILE = [128, 32] as const;

export const mapsTask = singleTask(
  'maps',
  ({ pattern, seed, calendar, zone }: SeededEvents & Pick<Fitted, 'zone'>, { workspace }): MapsResult => {
    const mixture = fitMixture(pattern, seed, calendar);
    return {
      ...mixture,
      surfaces: surfacesOn({ pattern, mixture, zone }, gridFor(pattern, ...DRAWN), workspace),
    };
  },
);

export const modelGridTask = singleTask('model-grid', (fitted: Fitted, { workspace }) => {
  const surfaces = surfacesOn(fitted, gridFor(fitted.pattern, ...IN_FILE), workspace);
  return {
    ...surfaces,
    kernel: fitted.mixture.use === 'kernel' ? kernelOnGrid(fitted, surfaces, workspace) : null,
  };
});

export const modelEventsTask = singleTask('model-events', modelsAtEvents);

export async function runMaps(
  dataset: Dated,
  { seed }: { seed: number },
  runner: Runner,
  options?: RunOptions,
): Promise<MapsResult> {
  requirePlaces(dataset);
  const input = { ...seededEvents(dataset, seed), zone: dataset.frame.time.zone };
  return runSingle(runner, mapsTask, input, { ...options, stage: 'Fitting maps' });
}
