import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { boxWindow, type StudyWindow } from '../../stats/geometry/window';
import { type Grid, type GridSize, makeGrid } from '../../stats/grid';
import type { Truth, Values } from '../../stats/models/model';
import { findModel, resolveValues } from '../../stats/models/models';
import { canonicalOrder, type Pattern, type Period, pick, pickEvents } from '../../stats/pattern';
import { Random } from '../../stats/random';

const UNIT_SQUARE = boxWindow([0, 1, 0, 1]);

/** What to simulate, and where: by default in the unit square, from time 0 to 1. */
export interface Scenario {
  model: string;
  /** Parameters that are left out take their defaults. */
  values?: Values;
  window?: StudyWindow;
  period?: Period;
}

export interface SimulationRequest extends Scenario {
  seed: number;
  /** Asks for the rate behind the events, on a grid of this size. */
  grid?: GridSize;
}

export interface Simulated {
  /** In canonical order. */
  pattern: Pattern;
  mark?: { name: string; values: Float64Array };
  /** Every parameter's value. */
  values: Values;
  truth: Truth;
  field?: { grid: Grid; values: Float64Array };
}

/** Pattern number `run` of those that the seed gives. */
export function drawPattern(request: SimulationRequest, run = 0): Simulated {
  const { window = UNIT_SQUARE, period = [0, 1], seed } = request;
  const model = findModel(request.model);
  const values = resolveValues(model, request.values);
  const { events, marks, field } = model.simulate(values, window, period, new Random(seed, 'simulate', run));
  const order = canonicalOrder(events, marks);
  const grid = request.grid && makeGrid(window, period, request.grid);
  return {
    pattern: { ...pickEvents(events, order), window, period },
    mark: marks && { name: model.mark ?? 'mark', values: pick(marks, order) },
    values,
    truth: model.truth(values),
    field: grid && field && { grid, values: field(grid) },
  };
}

export const simulateTask = singleTask('simulate', (request: SimulationRequest) => drawPattern(request));

export function simulate(
  request: SimulationRequest,
  runner: Runner,
  options?: RunOptions,
): Promise<Simulated> {
  return runSingle(runner, simulateTask, request, { ...options, stage: 'Simulating' });
}
