import type { Dataset } from '../formats/dataset';
import { NO_PLACES } from '../formats/frame';

/** The objection of every analysis in space and time. */
export const needsPlaces = ({ frame }: Dataset) => (frame.space.kind === 'none' ? NO_PLACES : undefined);
