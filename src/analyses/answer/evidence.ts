// What stands behind each question: its p-value, what the data were compared with, and what that assumes.

import { percent } from '../../exports/p-values';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Dataset } from '../../formats/dataset';
import { capitalised, formatCount } from '../../formats/wording';
import { cycleAssumption, untestedSentences } from '../cycles/wording';
import { clusterLimit, TOO_FEW } from '../lasting/wording';
import { modelName } from '../maps/wording';
import { NULL_WORDING } from '../separability/methods/wording';
import { SIZE_CAVEAT } from '../size/size';
import type { Evidence, Parts, Verdict } from './result';
import { CYCLE_SHARE, isLinked, recurringCycles, tooFewReplicates } from './verdict';

const NO_SIGN = 'No clear sign';
const HINT = 'Only a hint';
const INDEPENDENT = 'Exact for independent events. An outbreak or a run of aftershocks counts as a finding.';

/** The questions that have been answered so far. */
export function evidenceOf(verdict: Verdict | null, parts: Parts, { frame }: Dataset): Evidence[] {
  const { scan, linked, lasting, cycles, size, maps, settings } = parts;
  if (!verdict || !linked || !lasting || !cycles || !size) return [];
  const judged = (p: number, accepted: boolean, yes = 'Yes') =>
    accepted ? yes : p <= settings.alpha ? HINT : NO_SIGN;
  const spots = `${scan.more ? 'At least ' : ''}${formatCount(scan.hotspots.length, 'hot spot')}`;
  const accepted = recurringCycles(parts);
  const untested = { p: null, replicates: null };
  const rows: (Evidence | false)[] = [
    {
      about: 'linked',
      question: 'Are place and time linked at all?',
      answer: tooFewReplicates(parts) ? 'Cannot tell' : judged(linked.p, isLinked(parts)),
      p: linked.p,
      null: 'The same places with their times shuffled, compared at many scales at once. Every other finding needs this one.',
      assumption: INDEPENDENT,
      replicates: linked.replicates,
    },
    {
      about: 'hotspots',
      question: 'Does any place and time stand out?',
      answer: judged(scan.p, isLinked(parts) && scan.hotspots.length > 0, spots),
      p: scan.p,
      null: 'The strongest disc and period of any size, against the strongest that shuffled times give.',
      assumption: INDEPENDENT,
      replicates: scan.replicates,
    },
    {
      about: 'lasting',
      question: 'Is there a lasting change?',
      null: NULL_WORDING.rotation.how,
      ...(lasting.tooFew
        ? { ...untested, answer: 'Cannot tell', assumption: TOO_FEW[lasting.tooFew] }
        : {
            answer: judged(lasting.p, verdict === 'lasting'),
            p: lasting.p,
            assumption: clusterLimit(frame, lasting.clusterDuration ?? 0),
            replicates: lasting.replicates,
          }),
    },
    ...cycles.cycles.map(
      (test): Evidence => ({
        about: 'cycles',
        question: `Does the map change with the ${PHASE_NAMES[test.cycle]}?`,
        answer: judged(test.adjustedP, accepted.includes(test)),
        p: test.adjustedP,
        null: `Whether separate stretches of the record agree on it. The p-value allows for the cycles tested, and must reach ${CYCLE_SHARE * settings.alpha}.`,
        assumption: cycleAssumption(test),
        replicates: test.replicates,
      }),
    ),
    ...untestedSentences(cycles).map(
      (assumption, at): Evidence => ({
        ...untested,
        about: 'cycles',
        question: `Does the map change with the ${PHASE_NAMES[cycles.untested[at].cycle]}?`,
        answer: 'Cannot tell',
        null: '',
        assumption,
      }),
    ),
    {
      ...untested,
      about: 'size',
      question: 'What share of events would have to move?',
      answer: `${percent(size.share)} (${size.interval.map(percent).join(' to ')})`,
      null: 'Some of the events choose where the map has an excess, and the others measure it.',
      assumption: SIZE_CAVEAT,
    },
    (maps !== null || (verdict === 'none' && !tooFewReplicates(parts))) && {
      ...untested,
      about: 'maps',
      question: 'What should I model?',
      answer: capitalised(maps ? modelName(maps, frame) : 'one map times one curve in time'),
      null: maps
        ? 'Each model is fitted to some of the events, and judged by how well it predicts the others.'
        : 'More maps are tried only where place and time are linked.',
      assumption:
        'A model that follows passing clusters predicts their events well, though the map may be fixed.',
    },
  ];
  return rows.filter((row) => row !== false);
}
