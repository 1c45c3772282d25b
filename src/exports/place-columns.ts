import type { Frame } from '../formats/dataset';

export const placeColumns = ({ space }: Frame) =>
  space.kind === 'geographic' ? ['longitude', 'latitude'] : ['x', 'y'];
