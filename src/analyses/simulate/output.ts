import { csv } from '../../exports/csv';
import type { Model, Parameter } from '../../stats/models/core/model';
import type { Field, Simulated } from './simulate';

/** Every digit is kept, so that reading the file gives the same pattern. */
export function simulationCsv({ pattern: { x, y, t }, mark }: Simulated): Generator<string> {
  function* rows() {
    for (let i = 0; i < t.length; i++) yield mark ? [x[i], y[i], t[i], mark.values[i]] : [x[i], y[i], t[i]];
  }
  return csv(mark ? ['x', 'y', 't', 'mark'] : ['x', 'y', 't'], rows());
}

/** One row for each cell in the window, at its centre. */
export function fieldCsv({ grid: { xs, ys, ts, nx, inside }, values, S, hidden }: Field): Generator<string> {
  function* rows() {
    for (let cell = 0; cell < values.length; cell++) {
      const pixel = cell % inside.length;
      const centre = [xs[pixel % nx], ys[Math.floor(pixel / nx)], ts[Math.floor(cell / inside.length)]];
      if (inside[pixel]) yield [...centre, values[cell], S[cell], ...(hidden ? [hidden[cell]] : [])];
    }
  }
  return csv(['x', 'y', 't', 'intensity', 'S', ...(hidden ? ['Z'] : [])], rows());
}

function describeParameter(parameter: Parameter): string {
  const allowed =
    'formula' in parameter
      ? 'a formula in x, y and t, also as --intensity'
      : 'choices' in parameter
        ? parameter.choices.map(({ value, label }) => `${value} (${label})`).join(', ')
        : parameter.range.join(' to ');
  const indent = ' '.repeat(26);
  return `  ${`${parameter.name}=${parameter.default}`.padEnd(23)} ${parameter.help}\n${indent}${allowed}`;
}

export function describeModels(models: Model[]): string {
  const text = (model: Model) =>
    [`${model.name}: ${model.summary}`, ...model.parameters.map(describeParameter)].join('\n');
  return models.map(text).join('\n\n');
}
