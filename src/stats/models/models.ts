import { InputError } from '../input-error';
import type { Model, Parameter, Values } from './core/model';
import { dpp } from './dpp';
import { parseFormula } from './formula/parse';
import { lgcp } from './lgcp';
import { additiveExponential, additiveUniform } from './marks/additive';
import { CLUSTER_MODELS } from './marks/clusters';
import { maternOne, maternTwo, sequentialInhibition } from './marks/hard-core';
import { hawkes, inhibitory } from './marks/hawkes';
import { independentMarks } from './marks/independent';
import { neymanScott } from './neyman-scott';
import { custom, poissonBurst, poissonDrift } from './poisson';

const MARK_MODELS: Model[] = [
  independentMarks,
  additiveExponential,
  additiveUniform,
  hawkes,
  ...CLUSTER_MODELS,
  inhibitory,
  maternOne,
  maternTwo,
  sequentialInhibition,
];

/** Every model, in the order in which it is offered. */
export const MODELS: Model[] = [poissonBurst, poissonDrift, custom, lgcp, neymanScott, dpp, ...MARK_MODELS];

export function findModel(name: string): Model {
  const model = MODELS.find((candidate) => candidate.name === name);
  if (model) return model;
  throw new InputError(`There is no model "${name}". Choose one of ${MODELS.map((m) => m.name).join(', ')}.`);
}

export const formulaOf = (model: Model) => model.parameters.find((parameter) => 'formula' in parameter);

/** Those that play a part beside these values. */
export function activeParameters(model: Model, values: Values): Parameter[] {
  const replaced = (values.formula && formulaOf(model)?.replaces) || [];
  return model.parameters.filter(({ name }) => !replaced.includes(name));
}

export function findParameter(model: Model, name: string): Parameter {
  const plain = (text: string) => text.toLowerCase().replace(/[-_]/g, '');
  const parameter = model.parameters.find((candidate) => plain(candidate.name) === plain(name));
  if (parameter) return parameter;
  if (name === 'formula') {
    const takers = MODELS.filter(formulaOf).map((each) => each.name);
    throw new InputError(`The model ${model.name} takes no formula. Choose one of ${takers.join(', ')}.`);
  }
  const names = model.parameters.map((p) => p.name).join(', ');
  throw new InputError(`The model ${model.name} has no parameter "${name}". It has ${names}.`);
}

export function checkedValue(parameter: Parameter, given: number | string): number | string {
  if ('formula' in parameter) {
    const text = String(given).trim();
    if (text !== parameter.default) parseFormula(text);
    return text;
  }
  if ('choices' in parameter) {
    const allowed = parameter.choices.map(({ value }) => value);
    if (allowed.includes(String(given))) return String(given);
    throw new InputError(`${parameter.name} must be one of ${allowed.join(', ')}, not "${given}".`);
  }
  const { name, range, whole } = parameter;
  const value = String(given).trim() === '' ? NaN : Number(given);
  if (value >= range[0] && value <= range[1] && (!whole || Number.isInteger(value))) return value;
  const kind = whole ? 'whole number' : 'number';
  throw new InputError(`${name} must be a ${kind} from ${range[0]} to ${range[1]}, not "${given}".`);
}

function defaultValues(model: Model): Values {
  return Object.fromEntries(model.parameters.map((parameter) => [parameter.name, parameter.default]));
}

/** Fills in the defaults, and refuses unknown names and values for which there is no process. */
export function resolveValues(model: Model, given: Values = {}): Values {
  const values = defaultValues(model);
  for (const [name, value] of Object.entries(given)) {
    const parameter = findParameter(model, name);
    values[parameter.name] = checkedValue(parameter, value);
  }
  const active = activeParameters(model, values);
  const idle = model.parameters.find((each) => !active.includes(each) && values[each.name] !== each.default);
  if (idle) throw new InputError(`The formula takes the place of ${idle.name}. Give one or the other.`);
  model.check?.(values);
  return values;
}
