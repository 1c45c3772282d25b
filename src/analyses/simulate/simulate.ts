import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { type Grid, type GridSize, makeGrid } from '../../stats/grid';
import { InputError } from '../../stats/input-error';
import {
  type Simulation,
  type StudyRegion,
  type Truth,
  trueRatio,
  type Values,
} from '../../stats/models/core/model';
import { findModel, resolveValues } from '../../stats/models/models';
import { canonicalOrder, type Pattern, type Period, pick, pickEvents } from '../../stats/pattern';
import { Random } from '../../stats/random';
import { boxWindow, type StudyWindow } from '../../stats/window';

const UNIT_SQUARE = boxWindow([0, 1, 0, 1]);
const FIELD_CELLS = 40;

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
  /** Asks for the rate behind the events, on a grid of this size; `own` is that of a hidden field, if there is one. */
  grid?: GridSize | 'own';
}

export interface Simulated {
  /** In canonical order. */
  pattern: Pattern;
  mark?: { name: string; values: Float64Array };
  /** Every parameter's value. */
  values: Values;
  truth: Truth;
  /** Whether events gather in place and time together by chance. */
  clustered: boolean;
  field?: Field;
}

/** The rate that the events were drawn from, its S, and the Gaussian field in it. NaN outside the window. */
export interface Field {
  grid: Grid;
  values: Float64Array;
  S: Float64Array;
  hidden?: Float64Array;
}

export const regionOf = ({ window = UNIT_SQUARE, period = [0, 1] }: Scenario): StudyRegion => ({
  window,
  period,
});

function fieldOf({ field, hidden }: Simulation, request: SimulationRequest): Field | undefined {
  if (!field && request.grid === 'own')
    throw new InputError(`The model ${request.model} has no field to give. Those of places and times have.`);
  if (!field || !request.grid) return undefined;
  const { window, period } = regionOf(request);
  const side = hidden?.cells ?? FIELD_CELLS;
  const grid = makeGrid(window, period, request.grid === 'own' ? [side, side, side] : request.grid);
  const values = field(grid);
  return { grid, values, S: trueRatio(values, grid), hidden: hidden?.on(grid) };
}

/** Pattern number `run` of those that the seed gives. */
export function drawPattern(request: SimulationRequest, run = 0): Simulated {
  const { window, period } = regionOf(request);
  const model = findModel(request.model);
  const values = resolveValues(model, request.values);
  const simulation = model.simulate(values, window, period, new Random(request.seed, 'simulate', run));
  const { events, marks } = simulation;
  const order = canonicalOrder(events, marks);
  return {
    pattern: { ...pickEvents(events, order), window, period },
    mark: marks && { name: model.mark ?? 'mark', values: pick(marks, order) },
    values,
    truth: model.truth(values, { window, period }),
    clustered: model.clusters?.(values) ?? false,
    field: fieldOf(simulation, request),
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
