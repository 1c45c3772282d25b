import { formulaIntensity, formulaParameter } from './formula/intensity';
import type { Model } from './model';
import { tabulate, UnitCube } from './unit-cube';

export const custom: Model<{ formula: string }> = {
  name: 'custom',
  label: 'Poisson with your own formula',
  summary: 'Independent events, at a rate that you write as a formula in x, y and t.',
  parameters: [
    formulaParameter(
      'The rate of events, per unit of area and time.',
      [],
      '300 + 2000*exp(-((x - t)^2 + (y - 0.5)^2)/0.05)',
    ),
  ],
  truth: ({ formula }, region) => formulaIntensity(formula, region).truth,
  simulate({ formula }, window, period, random) {
    const { draw, rate } = formulaIntensity(formula, { window, period });
    const cube = new UnitCube(window, period);
    draw(1, random, (x, y, t) => cube.add(x, y, t));
    return { events: cube.events(), field: (grid) => tabulate(rate, grid) };
  },
};
