import { version } from '../../../package.json';
import { percent, statedP } from '../../exports/p-values';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Dataset } from '../../formats/dataset';
import { formatPlace, formatWhen } from '../../formats/frame';
import { roughDuration } from '../../formats/quantities';
import { formatCount } from '../../formats/wording';
import { clusteringSentence } from '../clustering/wording';
import { TOO_FEW } from '../lasting/wording';
import { formatGain } from '../maps/wording';
import type { Answer } from './result';
import { acceptedCycles, tooFewReplicates } from './verdict';

/** The rest are in the table of findings. */
const MOST_TOLD = 3;

/** The findings with their methods, for the Results of a paper. */
export function resultsParagraph({ frame, pattern }: Dataset, answer: Answer): string {
  const { verdict, linked, findings, search, clustering, lasting, cycles, size, maps, settings } = answer;
  const stated = (p: number) => statedP({ p, settings });
  const some = verdict !== 'none';
  const nothing = tooFewReplicates(answer)
    ? 'The permutations were too few to detect any dependence between location and time'
    : 'There was no evidence of dependence between location and time';
  const scan = `A search of discs and periods, which extends the space-time permutation scan (Kulldorff et al. 2005)${clustering ? ' and allows for this clustering' : ''},`;
  const rotation = `rotation test of slow cosines, allowing for clusters of up to about ${roughDuration(frame, lasting.clusterDuration ?? 0)}, ${formatCount(lasting.replicates, 'replicate')}, ${stated(lasting.p)}`;
  const wholeMap =
    lasting.p > settings.alpha
      ? `A test of the map as a whole gave no evidence of a lasting change (${rotation}).`
      : `The map as a whole changed over the period (${rotation})${verdict === 'lasting' ? '' : ', but findings that did not last accounted for that'}.`;
  return [
    `We analysed ${formatCount(pattern.t.length, 'event')} (${formatWhen(frame, pattern.period)}) with Sepscope ${version} (seed ${settings.seed}, level ${settings.alpha}).`,
    ...answer.recording.map(({ message }) => message),
    `${some ? 'Location and time were dependent' : nothing} (multiscale permutation test, ${formatCount(linked.replicates, 'permutation')}, ${stated(linked.p)}).`,
    clustering &&
      clusteringSentence(clustering, frame).replace(
        /\.$/,
        ` (test of close pairs, ${stated(clustering.p)}).`,
      ),
    some &&
      (findings.length === 0
        ? `${scan} found no place whose share of the events changed (${stated(search.p)}).`
        : `${scan} gave ${search.more ? 'at least ' : ''}${formatCount(findings.length, 'finding')}${findings.length > MOST_TOLD ? `, of which the ${MOST_TOLD} largest follow` : ''}. A usual count is what the place's share of the events at other times would give.`),
    ...findings
      .slice(0, MOST_TOLD)
      .map(
        ({ sentence, centre, p }) => `${sentence} (Centre ${formatPlace(frame, ...centre)}; ${stated(p)}.)`,
      ),
    findings.length > 0 &&
      'Places and periods were chosen for their departure from usual, so the counts overstate it.',
    some && (lasting.tooFew ? TOO_FEW[lasting.tooFew] : wholeMap),
    ...(some ? cycles.cycles : []).map((test) =>
      acceptedCycles(cycles).includes(test)
        ? `The map depended on the ${PHASE_NAMES[test.cycle]} (adjusted ${stated(test.adjustedP)})${answer.onlyTimeZones && test.cycle === 'day' ? ', but not once times were read as local solar times' : ''}.`
        : `A dependence of the whole map on the ${PHASE_NAMES[test.cycle]} was not established (adjusted ${stated(test.adjustedP)}).`,
    ),
    size &&
      `A cross-validated lower bound on the share of events displaced from a separable intensity was ${percent(size.share)} (95% interval ${size.interval.map(percent).join(' to ')})${clustering ? ', leaving out events that followed another' : ''}.`,
    maps &&
      (maps.count > 1
        ? `Held-out likelihood chose a sum of ${maps.count} separable components, which raised the likelihood per event by ${formatGain(maps.gains.overOneMap)} over one${maps.use === 'kernel' ? '; the joint kernel estimate did better still' : ''}.`
        : `Held-out likelihood did not support a second separable component${maps.use === 'kernel' ? ', but favoured the joint kernel estimate' : ''}.`),
  ]
    .filter(Boolean)
    .join(' ');
}
