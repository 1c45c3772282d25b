// What stands behind each question: its p-value, what the data were compared with, and what that assumes.
import { percent, statedP } from '../../exports/p-values';
import { PHASE_NAMES } from '../../formats/cycle-labels';
import type { Dataset } from '../../formats/dataset';
import { capitalised, formatCount } from '../../formats/wording';
import { clusteringSentence } from '../clustering/wording';
import { cycleAssumption, untestedSentences } from '../cycles/wording';
import type { Finding } from '../findings/finding';
import { clusterLimit, TOO_FEW } from '../lasting/wording';
import { clusterCaveat, mapsSentence, modelName } from '../maps/wording';
import { NULL_WORDING } from '../separability/methods/wording';
import type { Evidence, Parts, Verdict } from './result';
import { CYCLE_SHARE, findingsOf, isLinked, tooFewReplicates } from './verdict';

const NO_SIGN = 'No clear sign';
const HINT = 'Only a hint';
const UNTESTED = { p: null, replicates: null, detail: '' };

const judged = ({ settings }: Parts, p: number, accepted: boolean, yes = 'Yes') =>
  accepted ? yes : p <= settings.alpha ? HINT : NO_SIGN;

/** "See finding 2.", for the findings that answer a question. */
function pointerTo(parts: Parts, answers: (finding: Finding) => boolean): string {
  const numbers = findingsOf(parts).flatMap((finding, at) => (answers(finding) ? String(at + 1) : []));
  return numbers.length > 0
    ? `See finding${numbers.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-GB').format(numbers)}.`
    : '';
}

function aboutLink(parts: Parts): Evidence {
  const { linked, clustering } = parts;
  return {
    about: 'linked',
    question: 'Are place and time linked at all?',
    answer: tooFewReplicates(parts) ? 'Cannot tell' : judged(parts, linked.p, isLinked(parts)),
    detail:
      clustering && isLinked(parts)
        ? 'Everyday clusters are such a link, so this alone shows no change of the map.'
        : '',
    p: linked.p,
    null: 'The same places with their times shuffled, compared at many scales at once. Every finding needs this link.',
    assumption: 'Exact for independent events.',
    replicates: linked.replicates,
  };
}

function aboutClustering({ clustering }: Parts, { frame }: Dataset): Evidence {
  return {
    about: 'clustering',
    question: 'Do events come in small clusters?',
    answer: clustering ? 'Yes' : NO_SIGN,
    detail: clustering ? clusteringSentence(clustering, frame) : '',
    p: clustering?.p ?? null,
    null: 'Pairs that are close in both place and time, against the same places at nearby times.',
    assumption: 'Only clusters that are spread over the map and the record count, so one outbreak does not.',
    replicates: null,
  };
}

function aboutPlaces(parts: Parts): Evidence {
  const { search, clustering } = parts;
  const findings = findingsOf(parts);
  const isWithheld = findings.length === 0 && search.p <= parts.settings.alpha;
  return {
    about: 'hotspots',
    question: 'Does any place and time stand out?',
    answer: judged(
      parts,
      search.p,
      findings.length > 0,
      `${search.more ? 'At least ' : ''}${formatCount(findings.length, 'finding')}`,
    ),
    detail: isWithheld
      ? 'Asked alone, this question would find one. With the other questions allowed for, it falls short.'
      : findings.length > 0 && search.p > parts.settings.alpha
        ? 'No single disc and period stands out. The findings show where the change that a test below has found is strongest.'
        : '',
    p: search.p,
    null: 'The strongest disc and period of any size, with more events or fewer, against the strongest that shuffled times give.',
    assumption: clustering
      ? 'It allows for the small clusters, by a model fitted to them. A cluster far larger than the others counts as a finding.'
      : 'Exact for independent events. An outbreak or a run of aftershocks counts as a finding.',
    replicates: search.replicates,
  };
}

function aboutLasting(verdict: Verdict, parts: Parts, { frame }: Dataset): Evidence {
  const { lasting, settings } = parts;
  const asked = {
    about: 'lasting',
    question: 'Did the map as a whole change for long?',
    null: NULL_WORDING.rotation.how,
  } as const;
  const pointer = pointerTo(parts, ({ course }) => course === 'lasting');
  if (lasting.tooFew)
    return { ...asked, ...UNTESTED, answer: 'Cannot tell', assumption: TOO_FEW[lasting.tooFew] };
  const rejects = lasting.p <= settings.alpha;
  const isExplained = rejects && verdict !== 'lasting' && findingsOf(parts).length > 0;
  return {
    ...asked,
    answer: isExplained
      ? 'Not beyond the findings'
      : judged(parts, lasting.p, rejects && verdict === 'lasting'),
    detail: isExplained
      ? 'This test does see a change, but findings that do not last account for it.'
      : pointer &&
        (rejects
          ? pointer
          : `This test looks at the whole map, and can miss a lasting change in one place. ${pointer}`),
    p: lasting.p,
    assumption: clusterLimit(frame, lasting.clusterDuration ?? 0),
    replicates: lasting.replicates,
  };
}

function aboutCycles(parts: Parts): Evidence[] {
  const { cycles, settings, onlyTimeZones } = parts;
  const asked = (cycle: keyof typeof PHASE_NAMES) =>
    ({ about: 'cycles', question: `Does the map change with the ${PHASE_NAMES[cycle]}?` }) as const;
  const pointerFor = (cycle: string) => pointerTo(parts, (finding) => finding.cycle === cycle);
  const tested = cycles.cycles.map((test): Evidence => {
    const pointer = pointerFor(test.cycle);
    const isZones = onlyTimeZones && test.cycle === 'day';
    const isAccepted = test.adjustedP <= CYCLE_SHARE * settings.alpha;
    return {
      ...asked(test.cycle),
      answer: isZones
        ? 'Only by time zone'
        : judged(parts, test.adjustedP, !!pointer, isAccepted ? 'Yes' : 'In places'),
      detail: isZones
        ? 'With each time read by the sun at its own place, the test finds nothing.'
        : pointer &&
          (isAccepted
            ? pointer
            : `This test of the whole map falls short, but a place that stood out did so repeatedly. ${pointer}`),
      p: test.adjustedP,
      null: `Whether separate stretches of the record agree on it. The p-value allows for the cycles tested, and must reach ${CYCLE_SHARE * settings.alpha}.`,
      assumption: cycleAssumption(test),
      replicates: test.replicates,
    };
  });
  const untested = untestedSentences(cycles).map((assumption, at): Evidence => {
    const { cycle } = cycles.untested[at];
    const pointer = pointerFor(cycle);
    const detail =
      pointer &&
      `The record is too short for this test, but a place that stood out did so at the same time in more than one ${cycle}. ${pointer}`;
    return {
      ...asked(cycle),
      ...UNTESTED,
      answer: pointer ? 'In places' : 'Cannot tell',
      detail,
      null: '',
      assumption,
    };
  });
  return [...tested, ...untested];
}

function aboutSize({ size, clustering }: Parts): Evidence[] {
  if (!size) return [];
  const [lower, upper] = size.interval.map(percent);
  const move = 'of the events would have to be elsewhere for the map to be the same at all times';
  return [
    {
      ...UNTESTED,
      about: 'size',
      question: 'How large is the change?',
      answer: `${percent(size.share)} (${lower} to ${upper})`,
      detail:
        size.interval[0] > 0
          ? `About ${percent(size.share)} ${move}.`
          : `As far as the data show, between 0 and ${upper} ${move}.`,
      null: 'Some of the events choose where the map has an excess, and the others measure it.',
      assumption: `The share is a lower bound: it misses changes finer than the events can show.${clustering ? ' Events that follow another in a small cluster are left out.' : ''}`,
    },
  ];
}

function aboutModel(parts: Parts, { frame }: Dataset): Evidence[] {
  const { maps, size, clustering } = parts;
  if (!size || tooFewReplicates(parts) || (!maps && findingsOf(parts).length > 0)) return [];
  const oneMap = clustering
    ? 'one map times one curve in time, with small clusters'
    : 'one map times one curve in time';
  return [
    {
      ...UNTESTED,
      about: 'maps',
      question: 'What should I model?',
      answer: capitalised(maps && maps.use !== 'one map' ? modelName(maps, frame) : oneMap),
      detail: maps ? [mapsSentence(maps, frame), clusterCaveat(maps, frame) ?? []].flat().join(' ') : '',
      null: maps
        ? 'Each model is fitted to some of the events, and judged by how well it predicts the others.'
        : 'More maps are tried only where there is a change for them to follow.',
      assumption:
        'A model that follows passing clusters predicts their events well, though the map may be fixed.',
    },
  ];
}

export function evidenceOf(verdict: Verdict, parts: Parts, dataset: Dataset): Evidence[] {
  return [
    aboutLink(parts),
    aboutClustering(parts, dataset),
    aboutPlaces(parts),
    aboutLasting(verdict, parts, dataset),
    ...aboutCycles(parts),
    ...aboutSize(parts),
    ...aboutModel(parts, dataset),
  ];
}

/** The cells that the terminal and the report both show. */
export const evidenceRow = ({ question, answer, p }: Evidence, { settings }: Parts) => [
  question,
  answer,
  p === null ? '' : statedP({ p, settings }),
];
