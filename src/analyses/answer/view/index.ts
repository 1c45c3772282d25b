import type { View } from '../../../kit/view';
import { answer } from '../analysis';

export default {
  path: 'explore/answer',
  label: 'Answer',
  position: 0,
  panels: { load: () => import('./Panels') },
  namesReading: true,
  pictures: [
    {
      label: 'Slices as a GIF',
      about: 'the map of the main finding, playing through time',
      suffix: '-slices.gif',
      whyUnavailable: answer.whyUnavailable,
      write: async (context) => (await import('./slices-gif')).mainFindingGif(context),
    },
  ],
  load: () => import('./AnswerView'),
} satisfies View;
