// Why the answer from one pattern agrees with the truth behind it, or does not.
import type { Answer } from '../answer/result';
import type { Simulated } from './simulate';

export interface Comparison {
  agrees: boolean;
  lead: string;
  why: string;
}

const agreed = (why: string, lead = 'They agree.'): Comparison => ({ agrees: true, lead, why });
const falseAlarm = (why: string): Comparison => ({ agrees: false, lead: 'A false alarm.', why });

const MISS: Comparison = {
  agrees: false,
  lead: 'A miss.',
  why: 'The effect is real, but too weak for these events to show. Strengthen it or add events; “Measure power” says how often it is found.',
};
const BY_CHANCE = falseAlarm('Chance alone gives one in up to 5% of patterns. Draw another.');
const NOTHING = agreed('There is nothing to find. From real data that could never be proved.');

export function compareAnswer(
  { truth, clustered }: Pick<Simulated, 'truth' | 'clustered'>,
  { verdict, findings }: Pick<Answer, 'verdict' | 'findings'>,
): Comparison {
  if (!truth.separable) {
    if (verdict === 'none') return MISS;
    if (verdict !== 'episodes')
      return agreed('The change is found, and lasts too long for passing clusters to explain.');
    return findings.length > 0
      ? agreed(
          'The change is found. One pattern cannot show whether it is built in, as here, or a passing cluster.',
        )
      : { ...MISS, why: `Place and time are seen to be linked, but no change is placed. ${MISS.why}` };
  }
  if (verdict === 'none')
    return clustered ? agreed('The expected map is fixed, and the clusters are too faint to show.') : NOTHING;
  if (!clustered) return BY_CHANCE;
  if (verdict !== 'episodes')
    return falseAlarm(
      'The expected map is fixed. Long-lived clusters, or several in one area, can pass for a lasting change.',
    );
  return findings.length > 0
    ? agreed(
        'The truth is about the average over many patterns. Each one has clusters, which land elsewhere in the next; the answer lists the largest and claims no lasting change.',
        'Both are right.',
      )
    : agreed(
        'The expected map is fixed. Its clusters link place and time, and the answer lists none as a change.',
      );
}

export function compareMarksTest({ truth }: Pick<Simulated, 'truth'>, rejects: boolean): Comparison {
  if (truth.separable)
    return rejects
      ? falseAlarm('Each of the two tests gives one in about 5% of patterns. Draw another.')
      : NOTHING;
  return rejects ? agreed('The dependence is found.') : MISS;
}
