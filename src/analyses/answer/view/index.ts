import type { View } from '../../../app/views';

export default {
  path: 'explore/answer',
  label: 'Answer',
  position: 0,
  panels: { load: () => import('./Panels') },
  load: () => import('./AnswerView'),
} satisfies View;
