import { percent } from '../../exports/p-values';
import type { Frame } from '../../formats/dataset';
import { roughDuration, roughLength } from '../../formats/quantities';
import type { Clustering } from '../../stats/everyday/clustering';

const FRACTIONS: [share: number, words: string][] = [
  [1 / 10, 'a tenth'],
  [1 / 5, 'a fifth'],
  [1 / 4, 'a quarter'],
  [1 / 3, 'a third'],
  [1 / 2, 'half'],
  [2 / 3, 'two thirds'],
  [3 / 4, 'three quarters'],
];
/** A share is called by a fraction that is within this of it. */
const NEAR = 0.025;

/** "About a quarter of the events follow another at the same place within 6 days." */
export function clusteringSentence({ distance, duration, share }: Clustering, frame: Frame): string {
  const part = FRACTIONS.find(([fraction]) => Math.abs(share - fraction) <= NEAR)?.[1] ?? percent(share);
  const [near, soon] = [roughLength(frame, distance), roughDuration(frame, duration)];
  const how =
    duration === 0
      ? `come with another at the same time${distance === 0 ? ' and place' : `, within ${near}`}`
      : `follow another ${distance === 0 ? 'at the same place within' : `within ${near} and`} ${soon}`;
  return `About ${part} of the events ${how}.`;
}
