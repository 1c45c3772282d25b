// The headline and the sentences under it, made from the verdict and the findings.
import { percent } from '../../exports/p-values';
import type { Dataset, Frame } from '../../formats/dataset';
import { compassPoint, whereIs } from '../../formats/names';
import { roughLength } from '../../formats/quantities';
import { capitalised, formatCount } from '../../formats/wording';
import { significant } from '../../stats/numbers';
import { sum } from '../../stats/summary';
import { clusteringSentence } from '../clustering/wording';
import type { Finding } from '../findings/finding';
import { happening, sinceWhen } from '../findings/wording';
import type { NamedChange } from '../lasting/lasting';
import { TOO_FEW } from '../lasting/wording';
import { cannotTell, leadingSentences } from '../recording/wording';
import type { Parts, Verdict } from './result';
import { findingsOf, isWholeMapChange, tooFewReplicates } from './verdict';

const MOST_SENTENCES = 3;
/** With fewer events only a gross change would show. */
const FEW_EVENTS = 100;
/** A p-value above this share of the level could easily have fallen on the other side of it. */
const MARGINAL = 0.5;
/** In kilometres. Beyond it the plane's directions and distances are not the Earth's. */
const FLAT_EARTH = 1500;

/** With few replicates even the clearest result has a p-value of a few times 1 / (replicates + 1). */
const isMarginal = (p: number, { settings, search }: Parts) =>
  p > Math.max(MARGINAL * settings.alpha, 3.5 / (search.replicates + 1));

/** "the events moved about 12 km to the south-east and spread out". */
function movement({ move, spread, course }: NamedChange, [first, second]: Finding[], frame: Frame): string {
  const how = [
    move && `moved about ${roughLength(frame, Math.hypot(...move))} to the ${compassPoint(...move)}`,
    spread && (spread > 1 ? 'spread out' : 'drew together'),
  ];
  const when =
    course === 'out-and-back'
      ? 'for a long spell, and then turned back'
      : first.since && second.since
        ? `around ${sinceWhen(first, frame)}`
        : 'over time';
  return `the map changed ${when}: on average the events ${how.filter(Boolean).join(' and ')}`;
}

function withoutFindings(verdict: Verdict, parts: Parts): string {
  if (tooFewReplicates(parts)) return 'Too few replicates to tell whether the map changes.';
  if (verdict === 'recurring')
    return 'The map follows the time of day only because its places lie in different time zones.';
  if (parts.clustering) return 'The map keeps its shape, as far as these data show.';
  return verdict === 'none'
    ? 'No sign that the map changes over time.'
    : 'The map wavers, but no place and time stands out.';
}

export function headlineOf(verdict: Verdict, parts: Parts, { frame, pattern }: Dataset): string {
  const [first] = findingsOf(parts);
  if (cannotTell(parts.recording)) return 'These rows cannot tell whether the map changes.';
  if (!first) return withoutFindings(verdict, parts);
  const { change } = parts.lasting;
  const isFlat = frame.space.kind !== 'geographic' || (change?.gained.radius ?? 0) <= FLAT_EARTH;
  const clause =
    change && isFlat && !first.doubt && isWholeMapChange(parts, pattern)
      ? movement(change, findingsOf(parts), frame)
      : happening(first, frame);
  const isWeak = !first.doubt && isMarginal(Math.max(first.p, parts.linked.p), parts);
  return isWeak ? `There are weak signs that ${clause}.` : `${capitalised(clause)}.`;
}

/** The first finding of the verdict's course is named, where another leads the list. */
function aboutOthers(verdict: Verdict, parts: Parts, { frame, pattern }: Dataset): string | false {
  const [first, ...others] = findingsOf(parts);
  if (others.length > 0 && !first.doubt && isWholeMapChange(parts, pattern) && first.course === 'lasting') {
    const [gained, lost] = first.direction === 'more' ? [first, others[0]] : [others[0], first];
    return `The share of events rose ${whereIs(gained.name)}, and fell ${whereIs(lost.name)}.`;
  }
  if (others.length === 0)
    return first.course === 'recent' && 'It is too early to tell whether it will last.';
  const count = `${parts.search.more ? 'at least ' : ''}${formatCount(others.length, 'other finding')}`;
  const named = (first.course !== verdict && others.find(({ course }) => course === verdict)) || others[0];
  const clause = `${isMarginal(named.p, parts) ? 'there are weak signs that ' : ''}${happening(named, frame)}`;
  return others.length === 1 && !parts.search.more ? `Also, ${clause}.` : `Among ${count}, ${clause}.`;
}

/** The findings' departures from usual, added up. */
function amountSentence(findings: Finding[], events: number): string {
  const amounts = (['more', 'fewer'] as const).flatMap((direction) => {
    const total = sum(
      findings.map((each) => (each.direction === direction ? Math.abs(each.observed - each.usual) : 0)),
    );
    return total > 0 ? { direction, total } : [];
  });
  const told = amounts
    .map(
      ({ direction, total }) => `${formatCount(significant(Math.max(1, Math.round(total)), 2))} ${direction}`,
    )
    .join(' and ');
  const share = amounts.length === 1 ? `, which is ${percent(amounts[0].total / events)} of` : ', beside';
  return `${findings.length > 1 ? 'Together the findings come' : 'That comes'} to about ${told} events than usual${share} the file's ${formatCount(events)}.`;
}

function aboutNothing(verdict: Verdict, parts: Parts, { pattern }: Dataset): (string | false)[] {
  const events = pattern.t.length;
  const { clustering, lasting } = parts;
  const found = {
    none: !clustering && 'Where events fall varies over time no more than chance would make it.',
    episodes:
      !clustering &&
      'Where events fall depends a little on when, more than chance would make it. Passing clusters could be the whole cause.',
    recurring: 'With each time read by the sun at its own place, no difference between places is left.',
    lasting: false as const,
  }[verdict];
  return [
    found,
    !!clustering && 'Beyond those small clusters, no place and time stands out.',
    events < FEW_EVENTS
      ? `With only ${formatCount(events, 'event')}, even a large change could go unseen.`
      : verdict !== 'recurring' &&
        (verdict === 'none' || !!clustering) &&
        `That does not prove the map fixed: a change too small for ${formatCount(events, 'event')} to show may remain.`,
    !!lasting.tooFew && TOO_FEW[lasting.tooFew],
  ];
}

export function sentencesOf(verdict: Verdict, parts: Parts, dataset: Dataset): string[] {
  if (tooFewReplicates(parts)) return ['No change, however large, could reach the level with so few.'];
  const findings = findingsOf(parts);
  const recording = leadingSentences(parts.recording);
  if (cannotTell(parts.recording)) return recording;
  const clustering = parts.clustering && clusteringSentence(parts.clustering, dataset.frame);
  const all =
    findings.length === 0
      ? [clustering, ...aboutNothing(verdict, parts, dataset)]
      : [
          findings.length === 1 && amountSentence(findings, dataset.pattern.t.length),
          aboutOthers(verdict, parts, dataset),
          findings.length > 1 && amountSentence(findings, dataset.pattern.t.length),
          clustering?.replace(/\.$/, '; the findings allow for that.'),
          parts.lasting.tooFew === 'times' && TOO_FEW.times,
          parts.onlyTimeZones &&
            'The map also follows the time of day, but only because its places lie in different time zones.',
        ];
  return [...recording, ...all].filter((sentence) => typeof sentence === 'string').slice(0, MOST_SENTENCES);
}
