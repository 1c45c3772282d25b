import { rejects } from '../../exports/p-values';
import type { TestResult } from '../separability/methods/result';
import type { Answer, Verdict } from './result';

const SHUFFLED = ['pure', 'asymptotic'];

function whyMissed(verdict: Exclude<Verdict, 'none'>, isPlaced: boolean, { settings }: TestResult): string {
  if (verdict === 'recurring')
    return 'The answer finds a map that changes with a cycle. This test smooths over long stretches of time, which evens a cycle out.';
  const scale = 'This test looks at one scale, and can miss a change of another size';
  const found =
    verdict === 'lasting'
      ? 'a lasting change'
      : isPlaced
        ? 'a passing change'
        : 'a link that clusters could explain';
  if (SHUFFLED.includes(settings.null)) return `The answer finds ${found}. ${scale}.`;
  return verdict === 'lasting'
    ? `The answer finds ${found}. ${scale}; its null also keeps long runs of time together, which leaves it little to compare.`
    : `The answer finds ${found}. This null keeps clusters whole on purpose, so it does not count an outbreak as a change.`;
}

/** Why one of the papers' tests says otherwise than the answer; undefined where they agree. */
export function disagreement({ verdict, findings }: Answer, test: TestResult): string | undefined {
  if (test.smallestP > test.settings.alpha) return undefined;
  if (!rejects(test)) return verdict === 'none' ? undefined : whyMissed(verdict, findings.length > 0, test);
  if (verdict === 'none')
    return 'The answer finds no link. It allows for having tried many scales, and this test tries one, so take this result as a lead.';
  if (verdict === 'episodes')
    return 'The answer finds the link too, but no sign that it lasts. Passing clusters alone can make this test reject.';
  return undefined;
}
