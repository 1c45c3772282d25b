import { version } from '../../../package.json';
import { percent, statedP } from '../../exports/p-values';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Dataset } from '../../formats/dataset';
import { formatPlace, formatWhen } from '../../formats/frame';
import { roughDuration } from '../../formats/quantities';
import { formatCount } from '../../formats/wording';
import { findingSentence } from '../cycles/wording';
import { formatExpected, formatRadius } from '../hotspots/wording';
import { changeSentence, districtsSentence, TOO_FEW } from '../lasting/wording';
import { formatGain } from '../maps/wording';
import type { Settled } from './result';
import { tooFewReplicates } from './verdict';

/** The findings with their methods, for the Results of a paper. */
export function resultsParagraph({ frame, pattern }: Dataset, answer: Settled): string {
  const { verdict, linked, hotspots, scan, lasting, cycles, recurring, size, maps, settings } = answer;
  const stated = (p: number) => statedP({ p, settings });
  const some = verdict !== 'none';
  const nothing = tooFewReplicates(answer)
    ? 'The permutations were too few to detect any dependence between location and time'
    : 'There was no evidence of dependence between location and time';
  const [spot] = hotspots;
  const disc = spot && (spot.radius > 0 ? `within ${formatRadius(spot, frame)} of` : 'at');
  const allowed = `allowing for clusters that last up to about ${roughDuration(frame, lasting.clusterDuration ?? 0)}`;
  const rotation = `rotation test of slow cosines, ${formatCount(lasting.replicates, 'replicate')}, ${stated(lasting.p)}`;
  const change = verdict === 'lasting' && lasting.change;
  return [
    `We analysed ${formatCount(pattern.t.length, 'event')} (${formatWhen(frame, pattern.period)}) with Sepscope ${version} (seed ${settings.seed}, level ${settings.alpha}).`,
    `${some ? 'Location and time were dependent' : nothing} (multiscale permutation test, ${formatCount(linked.replicates, 'permutation')}, ${stated(linked.p)}).`,
    spot &&
      `A space-time permutation scan (Kulldorff et al. 2005) found ${scan.more ? 'at least ' : ''}${formatCount(hotspots.length, 'hot spot')}; ${hotspots.length > 1 ? 'the strongest' : 'it'} held ${formatCount(spot.observed, 'event')} ${disc} ${formatPlace(frame, ...spot.centre)} (${formatWhen(frame, spot.period)}), against ${formatExpected(spot.expected)} expected (${stated(spot.p)}).`,
    some &&
      !spot &&
      `A space-time permutation scan (Kulldorff et al. 2005) found no hot spot (${stated(scan.p)}).`,
    some &&
      (lasting.tooFew
        ? TOO_FEW[lasting.tooFew]
        : `${change ? 'The spatial distribution changed over the period' : 'There was no evidence of a lasting change in the spatial distribution'}, ${allowed} (${rotation}).`),
    change && `${changeSentence(change, frame)} ${districtsSentence(change, frame)}`,
    ...(some ? cycles.cycles : []).flatMap((test) =>
      recurring.includes(test.cycle)
        ? [
            `The distribution depended on the ${PHASE_NAMES[test.cycle]} (adjusted ${stated(test.adjustedP)}).`,
            findingSentence(test, frame),
          ]
        : `A dependence on the ${PHASE_NAMES[test.cycle]} was not established (adjusted ${stated(test.adjustedP)}).`,
    ),
    `A cross-validated lower bound on the share of events displaced from a separable intensity was ${percent(size.share)} (95% interval ${size.interval.map(percent).join(' to ')}).`,
    maps &&
      (maps.count > 1
        ? `Held-out likelihood chose a sum of ${maps.count} separable components, which raised the likelihood per event by ${formatGain(maps.gains.overOneMap)} over one${maps.use === 'kernel' ? '; the joint kernel estimate did better still' : ''}.`
        : `Held-out likelihood did not support a second separable component${maps.use === 'kernel' ? ', but favoured the joint kernel estimate' : ''}.`),
  ]
    .filter(Boolean)
    .join(' ');
}
