import type { Model, Parameter } from '../../stats/models/core/model';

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
