import type { Step } from './lessons/Slide';

export interface Lesson {
  /** Stands in links, so it never changes. */
  id: string;
  title: string;
  summary: string;
  load(): Promise<{ default: Step[] }>;
}

/** Every lesson, in the order of teaching. */
export const LESSONS: Lesson[] = [
  {
    id: 'separable',
    title: 'What separable means',
    summary: 'One map times one curve, and two ways to break it: a burst and a drift.',
    load: () => import('./lessons/separable'),
  },
  {
    id: 'reading-s',
    title: 'Reading S, and the bandwidth',
    summary: 'Turn dots into a map of where and when the pattern departs, and choose how much to blur.',
    load: () => import('./lessons/reading-s'),
  },
  {
    id: 'shuffle',
    title: 'The permutation test',
    summary: 'Shuffle the dates once, then a hundred times, and see where a p-value comes from.',
    load: () => import('./lessons/shuffle'),
  },
  {
    id: 'envelopes',
    title: 'Why envelopes must be global',
    summary: 'Look on sixty days and you will find something. Count the false alarms, then cure them.',
    load: () => import('./lessons/envelopes'),
  },
  {
    id: 'clustering',
    title: 'Clustering fools the plain shuffle',
    summary: 'Outbreaks raise false alarms. Blocks and shifts help, at a price.',
    load: () => import('./lessons/clustering'),
  },
  {
    id: 'scales',
    title: 'Hot spot or lasting change?',
    summary: 'One blur sees one size of change. Search every size, then ask whether the change stays.',
    load: () => import('./lessons/scales'),
  },
  {
    id: 'fires',
    title: 'A real case: forest fires',
    summary: 'From file to conclusion, past a change in recording, to a map that turns with the seasons.',
    load: () => import('./lessons/fires'),
  },
  {
    id: 'marks',
    title: 'Does size depend on time?',
    summary: 'Marks such as magnitudes: gradual change, clustering and inhibition, and the test for each.',
    load: () => import('./lessons/marks'),
  },
];
