import type { ComponentType } from 'react';

/** One screen of a lesson. Its view is usually a `<Slide>`. */
export interface Step {
  title: string;
  View: ComponentType;
}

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
    id: 'marks',
    title: 'Does size depend on time?',
    summary: 'Marks such as magnitudes: gradual change, clustering and inhibition, and the test for each.',
    load: () => import('./lessons/marks'),
  },
];
