// The answer in words. A sentence depends only on parts that are final, so none is ever taken back.
import { formatP, percent } from '../../exports/p-values';
import { formatParts, PHASE_NAMES } from '../../formats/cycle-labels';
import type { Dataset } from '../../formats/dataset';
import { whereIs } from '../../formats/names';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Size } from '../../stats/size/size';
import { findingSentence, foundCycles } from '../cycles/wording';
import { hotspotSentence } from '../hotspots/wording';
import { changeSentence, clusterLimit, districtsSentence, TOO_FEW } from '../lasting/wording';
import { clusterCaveat, mapsSentence } from '../maps/wording';
import type { Parts, Question, Sentence, Verdict } from './result';
import { isLinked, recurringCycles, tooFewReplicates } from './verdict';

/** A change is slight where the whole interval of its size is below this share. */
const SLIGHT = 0.04;
/** With fewer events only a gross change would show. */
const FEW_EVENTS = 100;

/** So many hot spots, this busy, small and long (as shares of the map and period), look like a change of recording. */
const ABRUPT = { places: 3, events: 10, radius: 0.01, length: 0.05 };

const isSlight = (size: Size | null) => size !== null && size.interval[1] < SLIGHT;
const stated = (p: number, { settings }: Parts) => `p = ${formatP(p, settings.alpha)}`;
const say = (about: Question, text: string | null | false, main = false): Sentence[] =>
  text ? [{ about, text, main }] : [];

export function headlineOf(verdict: Verdict, parts: Parts): string {
  const { scan, lasting, size } = parts;
  const slightly = isSlight(size) ? ', but only slightly' : '';
  if (tooFewReplicates(parts)) return 'Too few replicates to tell whether the map changes.';
  if (verdict === 'none') return 'No sign that the map changes over time.';
  if (verdict === 'recurring')
    return `The map changes with the ${PHASE_NAMES[recurringCycles(parts)[0].cycle]}${slightly}.`;
  if (verdict === 'lasting') {
    if (lasting?.change?.course === 'out-and-back') return `The map changed for a long spell${slightly}.`;
    return `The map changed, and stayed changed${slightly}.`;
  }
  if (scan.hotspots.length > 0)
    return `Events gathered in ${scan.hotspots.length > 1 || scan.more ? 'some places' : 'one place'} for a time.`;
  return lasting?.tooFew
    ? 'The map differs from one time to another.'
    : 'The map wavers, with no lasting change to be seen.';
}

function aboutHotspots(parts: Parts, dataset: Dataset, main: boolean): Sentence[] {
  const { hotspots, more } = parts.scan;
  if (hotspots.length === 0) return [];
  const others = hotspots.length - 1;
  const count = `${more ? 'at least ' : ''}${formatCount(others, 'other hot spot')}`;
  return [
    ...say('hotspots', hotspotSentence({ ...hotspots[0], ongoing: false }, dataset), main),
    ...say('hotspots', hotspots[0].ongoing && 'The data do not show that it has ended.'),
    ...say('hotspots', others > 0 && `There ${others === 1 && !more ? 'is' : 'are'} ${count}.`),
    ...aboutRecording(parts, dataset),
  ];
}

/** An address that is busy for a long while, and never otherwise, is often one that stood in for its district. */
function aboutRecording({ scan }: Parts, { pattern: { window, period: whole } }: Dataset): Sentence[] {
  const abrupt = scan.hotspots.filter(
    ({ timesUsual, observed, radius, period }) =>
      timesUsual === Infinity &&
      observed >= ABRUPT.events &&
      radius <= ABRUPT.radius * (window.box[1] - window.box[0]) &&
      period[1] - period[0] >= ABRUPT.length * (whole[1] - whole[0]),
  );
  return say(
    'hotspots',
    abrupt.length >= ABRUPT.places &&
      'Several spots are busy for a long while, and silent before and after: check whether the recording of places changed.',
    true,
  );
}

/** "17% more than" or "3.6 times what". */
function excess({ observed, expected }: { observed: number; expected: number }): string {
  const ratio = observed / expected;
  return ratio < 2 ? `${percent(ratio - 1)} more than` : `${formatNumber(ratio, 2)} times what`;
}

function aboutCycles(parts: Parts, { frame }: Dataset, verdict: Verdict): Sentence[] {
  const accepted = recurringCycles(parts);
  return (parts.cycles ? foundCycles(parts.cycles) : []).flatMap((test, rank) => {
    const { cycle, finding } = test;
    const [phase, p] = [PHASE_NAMES[cycle], stated(test.adjustedP, parts)];
    if (!accepted.includes(test))
      return say(
        'cycles',
        `There is a hint that the map depends on the ${phase} (${p}), too weak to rely on.`,
      );
    const leads = verdict === 'recurring' && rank === 0;
    const where =
      finding &&
      `events gather ${whereIs(finding.name)} ${formatParts(cycle, finding.parts)} (${excess(finding)} a fixed map predicts)`;
    return [
      ...say('cycles', !leads && `The map also changes with the ${phase}.`),
      ...say('cycles', `Every ${cycle}, ${where ?? 'the same pattern comes back'}.`, leads),
      ...say('cycles', findingSentence(test, frame)),
      ...say('cycles', `Passing clusters would not come back so steadily (${p}).`),
    ];
  });
}

function aboutLasting(parts: Parts, { frame }: Dataset, verdict: Verdict): Sentence[] {
  const { lasting, scan } = parts;
  if (!lasting) return [];
  if (lasting.tooFew) return say('lasting', TOO_FEW[lasting.tooFew], verdict === 'episodes');
  const limit = say('lasting', clusterLimit(frame, lasting.clusterDuration ?? 0));
  const p = stated(lasting.p, parts);
  if (lasting.change) {
    return [
      ...say('lasting', changeSentence(lasting.change, frame), true),
      ...say('lasting', districtsSentence(lasting.change, frame)),
      ...say(
        'lasting',
        lasting.p > parts.settings.alpha / 2 && 'The evidence that this lasts is only just enough.',
        true,
      ),
      ...say('lasting', `Passing clusters are unlikely to explain this (${p}).`),
      ...limit,
    ];
  }
  const unsure = scan.hotspots[0]?.ongoing
    ? 'It is too early to tell whether this will last.'
    : 'Passing clusters could be the whole cause.';
  return [
    ...say('lasting', verdict === 'episodes' && unsure, true),
    ...say('lasting', `There is no clear sign of a lasting change (${p}).`),
  ];
}

function aboutSize({ size }: Parts): Sentence[] {
  if (!size) return [];
  const [lower, upper] = size.interval.map(percent);
  const move = 'of the events would have to move for the map to be the same at all times';
  if (size.interval[0] <= 0) {
    const small = isSlight(size)
      ? 'Over the whole map the effect is tiny'
      : 'The size of the effect is uncertain';
    return say('size', `${small}: as far as the data show, between 0 and ${upper} ${move}.`);
  }
  const about = `${percent(size.share)} ${move} (95% interval ${lower} to ${upper}; finer changes would add to it).`;
  return say(
    'size',
    isSlight(size) ? `Over the whole map the effect is tiny: about ${about}` : `About ${about}`,
  );
}

function aboutMaps({ maps }: Parts, { frame }: Dataset): Sentence[] {
  if (!maps) return [];
  const harmless =
    'A second map predicts the events no better, so one map times one curve in time is still the model to use.';
  return [
    ...say('maps', maps.use === 'one map' ? harmless : mapsSentence(maps, frame)),
    ...say('maps', clusterCaveat(maps, frame)),
  ];
}

function aboutNothing(parts: Parts, { pattern }: Dataset): Sentence[] {
  const { scan, lasting, cycles, settings } = parts;
  const events = pattern.t.length;
  const hints = [
    scan.hotspots.length > 0 && `a hot spot ${whereIs(scan.hotspots[0].name)} (${stated(scan.p, parts)})`,
    lasting?.change && `a lasting change (${stated(lasting.p, parts)})`,
    ...(cycles ? foundCycles(cycles) : []).map(
      ({ cycle, adjustedP }) => `a tie to the ${PHASE_NAMES[cycle]} (${stated(adjustedP, parts)})`,
    ),
  ].filter(Boolean);
  const caveat =
    events < FEW_EVENTS
      ? `With only ${formatCount(events, 'event')}, even a large change could go unseen.`
      : `That does not prove the map fixed: a change too small for ${formatCount(events, 'event')} to show may remain.`;
  return [
    ...say('linked', `Where events fall varies over time no more than chance would make it.`, true),
    ...say(
      'linked',
      hints.length > 0 &&
        `Asked alone, one question would hint at ${hints.join(' and ')}; with all the questions allowed for, that falls short of ${settings.alpha}.`,
    ),
    ...say('linked', caveat, true),
    ...say('lasting', lasting?.tooFew ? TOO_FEW[lasting.tooFew] : null),
    ...say('maps', 'Nothing here calls for more than one map times one curve in time.'),
  ];
}

export function sentencesOf(verdict: Verdict | null, parts: Parts, dataset: Dataset): Sentence[] {
  if (verdict && tooFewReplicates(parts))
    return say('linked', 'No change, however large, could reach the level with so few.', true);
  if (verdict === 'none') return aboutNothing(parts, dataset);
  if (!isLinked(parts)) return [];
  const hotspots = aboutHotspots(parts, dataset, verdict !== 'recurring');
  if (!verdict) return hotspots;
  const [lasting, cycles] = [aboutLasting(parts, dataset, verdict), aboutCycles(parts, dataset, verdict)];
  const diffuse = say(
    'linked',
    hotspots.length === 0 &&
      `Where events fall depends on when, more than chance would make it, though no one place and time stands out.`,
    true,
  );
  const found = {
    lasting: [lasting, hotspots, cycles],
    recurring: [cycles, hotspots, lasting],
    episodes: [hotspots, diffuse, lasting, cycles],
  }[verdict];
  return [...found.flat(), ...aboutSize(parts), ...aboutMaps(parts, dataset)];
}

/** Neighbouring sentences about one question, joined. */
export function paragraphsOf(sentences: Sentence[]): string[] {
  const paragraphs: string[] = [];
  for (const [at, { about, text }] of sentences.entries())
    paragraphs.push(about === sentences[at - 1]?.about ? `${paragraphs.pop()} ${text}` : text);
  return paragraphs;
}
