import { extent, ticks } from 'd3';
import { create } from 'zustand';
import { isInputError } from '../../../stats/input-error';
import type { Model, Parameter, Values } from '../../../stats/models/core/model';
import { activeParameters, findModel, resolveValues } from '../../../stats/models/models';
import { type Design, findTest, type Sweep } from '../design';
import { FAMILIES } from '../families';
import type { PowerTest } from '../family';
import type { Preset } from '../presets';
import type { PowerResult } from '../study';

export type LabDesign = Design & { sweep: Sweep };

interface Lab {
  design: LabDesign;
  /** What the design began as, if anything. */
  preset?: Preset;
  /** The last run, as far as it got. It outlives the view. */
  outcome?: { design: LabDesign; preset?: Preset; result: PowerResult };
}

function exists(model: Model, values: Values): boolean {
  try {
    resolveValues(model, values);
    return true;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** A few round values of a parameter for which, beside the other `values`, there is a process. */
export function sweepOver(model: Model, parameter: Parameter, values: Values): Sweep {
  const { name } = parameter;
  if ('formula' in parameter) return { name, values: [values[name] ?? parameter.default] };
  if ('choices' in parameter) return { name, values: parameter.choices.map(({ value }) => value) };
  const [min, max] = parameter.slider ?? parameter.range;
  const possible = (value: number) => exists(model, { ...values, [name]: value });
  const [least = min, most = max] = extent([min, ...ticks(min, max, 100), max].filter(possible));
  return {
    name,
    values: ticks(least, most, 4).filter((value) => !parameter.whole || Number.isInteger(value)),
  };
}

/** Those behind the first screen's verdict. */
const ANSWER_TESTS = ['linked', 'hotspots', 'lasting'];

/** The preset's tests, and then the others that suit the model. */
export function testsOnOffer(model: Model, preset?: Preset): PowerTest[] {
  const own = preset?.tests ?? [];
  const suited = FAMILIES.filter((family) => family.subject === (model.mark ? 'marks' : 'places')).flatMap(
    ({ tests }) => tests,
  );
  const first = ({ id }: PowerTest) => ANSWER_TESTS.indexOf(id) + 1 || ANSWER_TESTS.length + 1;
  suited.sort((a, b) => first(a) - first(b));
  return [...own, ...suited.filter(({ id }) => !own.some((test) => test.id === id))];
}

export function freshDesign(name: string, values: Values = {}): LabDesign {
  const model = findModel(name);
  return {
    model: name,
    values,
    sweep: sweepOver(model, activeParameters(model, values)[0], values),
    tests: model.mark ? testsOnOffer(model).slice(0, 2) : ANSWER_TESTS.map((id) => findTest(id)),
    options: { replicates: 199 },
    runs: 100,
  };
}

export const useLab = create<Lab>(() => ({ design: freshDesign('poisson-burst') }));

export function changeDesign(change: Partial<LabDesign>): void {
  useLab.setState(({ design }) => ({ design: { ...design, ...change } }));
}
