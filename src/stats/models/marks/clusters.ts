// The Neyman–Scott processes of Schoenberg (2004), Table 1. Parents just outside the square take part too.
import type { Random } from '../../random';
import { poissonCount } from '../core/sampling';
import { inSquare, limitEvents, type MarkedTime, markModel, poissonPoints, rateParameter } from './plane';

interface Clusters {
  name: string;
  label: string;
  summary: string;
  sizes: 'fixed' | 'poisson';
  shape: typeof DISC;
}

const DISC = {
  parameter: { name: 'radius', symbol: 'r', label: 'Cluster radius', default: 0.06 },
  /** How far a child can lie from its parent, in units of the parameter. */
  reach: 1,
  offset(random: Random): MarkedTime {
    const [distance, angle] = [Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
    return [distance * Math.cos(angle), distance * Math.sin(angle)];
  },
};

const GAUSSIAN: typeof DISC = {
  parameter: { name: 'spread', symbol: 'σ', label: 'Cluster spread', default: 0.03 },
  reach: 5,
  offset: (random) => [random.normal(), random.normal()],
};

function clusterModel({ sizes, shape, ...described }: Clusters) {
  const fixed = sizes === 'fixed';
  return markModel<Record<string, number>>({
    ...described,
    parameters: [
      {
        name: 'offspring',
        symbol: fixed ? 'k' : 'β',
        label: 'Events a cluster',
        help: `The ${fixed ? '' : 'expected '}number of events around each centre.`,
        default: 3,
        range: [1, 1000],
        slider: [1, 10],
        step: 1,
        whole: fixed,
      },
      rateParameter('Clusters', 'The expected number of centres.', 20, 1_000_000),
      {
        ...shape.parameter,
        help: 'As a share of the period and of the range of the marks.',
        range: [0.001, 0.2],
        slider: [0.005, 0.15],
        step: 0.005,
      },
    ],
    check: ({ rate, offspring }) => limitEvents(rate * offspring, 'Lower rate or offspring.'),
    truth: ({ offspring }) =>
      fixed && offspring === 1
        ? { separable: true, reason: 'Clusters of one event are no clusters.' }
        : { separable: false, reason: 'Events that are close in time tend to have similar marks.' },
    draw(values, random) {
      const scale = values[shape.parameter.name];
      const children = ([t, mark]: MarkedTime) =>
        Array.from(
          { length: fixed ? values.offspring : poissonCount(values.offspring, random) },
          (): MarkedTime => {
            const [later, larger] = shape.offset(random);
            return [t + scale * later, mark + scale * larger];
          },
        );
      return poissonPoints(values.rate, random, scale * shape.reach)
        .flatMap(children)
        .filter(inSquare);
    },
  });
}

export const CLUSTER_MODELS = [
  clusterModel({
    name: 'marks-neyman-scott',
    label: 'Neyman–Scott clusters',
    summary: 'Clusters of a fixed number of events fill small discs in the plane of time and mark.',
    sizes: 'fixed',
    shape: DISC,
  }),
  clusterModel({
    name: 'marks-matern-cluster',
    label: 'Matérn clusters',
    summary: 'Clusters of a random number of events fill small discs in the plane of time and mark.',
    sizes: 'poisson',
    shape: DISC,
  }),
  clusterModel({
    name: 'marks-thomas',
    label: 'Thomas clusters',
    summary: 'Clusters of a random number of events form Gaussian clouds in the plane of time and mark.',
    sizes: 'poisson',
    shape: GAUSSIAN,
  }),
];
