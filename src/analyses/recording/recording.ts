// From the findings of the tested events to those that the user reads, with the account of how the data were recorded.
import type { Lookup } from '../../engine/cache';
import type { Dataset, Fault } from '../../formats/dataset';
import { MS_PER_DAY } from '../../formats/frame';
import { fromLocal, toLocal } from '../../formats/local-time';
import { namerFor } from '../../formats/names';
import { allowsFor, type FaultKind, hasRulesOf } from '../../formats/options';
import { formatCount } from '../../formats/wording';
import { extent, type Period } from '../../stats/pattern';
import { PRECISIONS, spanHolding } from '../../stats/recording/heaps';
import { sum } from '../../stats/summary';
import type { Finding, FindingsResult } from '../findings/finding';
import { isBorneOut, largestOf } from '../findings/search';
import { findingSentence } from '../findings/wording';
import type { Hotspot } from '../hotspots/result';
import { atOneAddress, datedOnMonday, fallsSilent, faultBehind, isShadow } from './doubts';
import { Recorded } from './recount';
import { cachedTreatment, type Treatment } from './treat';

/** A fault of recording, as the answer tells it. */
export interface RecordingNote extends Pick<Fault, 'kind' | 'events' | 'remedy'> {
  /** One sentence: what was seen, and what was done. */
  message: string;
  /** False where the user asked for the data as recorded. */
  allowedFor: boolean;
}

/** From this share of coarse dates among a finding's events, its period can be no finer than they are. */
const COARSE_SHARE = 0.25;

function noteOf({ kind, events, seen, done, remedy }: Fault, { reading }: Dataset): RecordingNote {
  const allowedFor = allowsFor(kind, reading.used);
  const message = allowedFor ? `${seen}, so ${done}.` : `${seen}, but the data were taken as recorded.`;
  return { kind, events, message, allowedFor, remedy };
}

/** A passing finding takes in the whole days, months or years of its coarse events, so that their rows count. */
function widened(finding: Finding, { pattern, frame }: Dataset, { source, precisions }: Treatment): Finding {
  const codes = finding.events.map((k) => precisions[source[k]]).sort();
  const precision = PRECISIONS[codes[Math.floor((1 - COARSE_SHARE) * codes.length)] ?? 0];
  if (precision === 'exact' || finding.cycle || finding.course === 'lasting' || finding.direction === 'fewer')
    return finding;
  const last = (pattern.step?.size ?? 0) >= 1 ? 1 : 1 / MS_PER_DAY;
  const widen = (period: Period): Period => {
    const [[from], [, to]] = period.map((t) => spanHolding(toLocal(frame, t), precision));
    return [fromLocal(frame, from), fromLocal(frame, to - last)];
  };
  const discs = finding.discs.map((disc) => ({ ...disc, period: widen(disc.period) }));
  return { ...finding, discs, period: extent(discs.flatMap(({ period }) => period)) };
}

/** The faults that show only in findings, with the finding as each would leave it. */
function shownBy(finding: Finding, all: Finding[], recorded: Recorded) {
  const address = atOneAddress(finding, recorded);
  if (address)
    return { kind: 'one-address', events: recorded.inPlace(address).length, finding: address } as const;
  const mondays = datedOnMonday(finding, recorded);
  if (mondays) return { kind: 'heaped-date', events: mondays, finding } as const;
  const heard = fallsSilent(finding, all, recorded);
  return heard ? ({ kind: 'silent', events: heard, finding } as const) : undefined;
}

function faultShown(kind: 'one-address' | 'heaped-date' | 'silent', counts: number[]): Fault {
  const [events, several] = [sum(counts), counts.length > 1];
  const districts = several ? `${counts.length} districts have` : 'One district has';
  const seen = {
    'one-address': `${several ? `${counts.length} single addresses` : 'One address'}, with ${formatCount(events, 'event')}, ${several ? 'make findings by themselves' : 'makes a finding by itself'}`,
    'heaped-date': `${districts} next to no events at weekends and a heap on Mondays, as if weekends were written up late`,
    silent: `${districts} next to no events for a part of the record and may not have been reporting then`,
  }[kind];
  const findings = several ? 'their findings are' : 'its finding is';
  const done = `${findings} ${kind === 'one-address' ? `told as ${several ? 'single places' : 'one place'}, and ` : ''}marked as in doubt`;
  return { kind, events, seen, done };
}

/**
 * Counts the findings on the rows as recorded, and marks those in doubt, which then come last. `shown` says whether the
 * verdict lets the findings be shown.
 */
export async function withRecording(
  search: FindingsResult,
  shown: boolean,
  seed: number,
  { dataset, get }: Lookup,
): Promise<{ search: FindingsResult; recording: RecordingNote[] }> {
  const { frame, reading, faults = [] } = dataset;
  const treatment = await get(cachedTreatment, { seed });
  const recorded = new Recorded(dataset, treatment);
  const counted =
    treatment.tested === dataset
      ? search.findings
      : search.findings
          .map((finding) => recorded.recount(widened(finding, dataset, treatment)))
          .filter(isBorneOut);
  // Simulated events come from no columns, and nobody recorded them.
  const wasRecorded = reading.used.x !== undefined && hasRulesOf('0.3', reading.used);
  const nameOf = await namerFor(dataset);
  const counts = new Map<Parameters<typeof faultShown>[0], number[]>();
  const doubted = counted.map((finding): Finding => {
    const known = faultBehind(finding, recorded);
    const own = !known && shown && wasRecorded && shownBy(finding, counted, recorded);
    if (!own) return { ...finding, doubt: known ?? null };
    if (!faults.some(({ kind }) => kind === own.kind))
      counts.set(own.kind, [...(counts.get(own.kind) ?? []), own.events]);
    if (!allowsFor(own.kind, reading.used)) return finding;
    const name =
      own.finding === finding
        ? finding.name
        : nameOf({ ...own.finding, events: recorded.inPlace(own.finding) });
    return { ...own.finding, name, doubt: own.kind };
  });
  const silences = doubted.filter(({ doubt }) => doubt === 'silent');
  const shadowDoubt = (finding: Finding): FaultKind | null =>
    silences.some(({ direction }) => direction !== finding.direction) && isShadow(finding, recorded)
      ? 'silent'
      : null;
  const rank = (finding: Finding) => (finding.doubt ? 1 : shadowDoubt(finding) ? 2 : 0);
  const findings = doubted
    .sort((a, b) => rank(a) - rank(b))
    .map((each) => {
      const largest = each.direction === 'more' ? largestOf(dataset, each.events) : null;
      const finding = { ...each, largest, doubt: each.doubt ?? shadowDoubt(each) };
      return { ...finding, sentence: findingSentence(finding, frame) };
    });
  const all = [...faults, ...Array.from(counts, ([kind, events]) => faultShown(kind, events))];
  return { search: { ...search, findings }, recording: all.map((fault) => noteOf(fault, dataset)) };
}

/** The plain scan's hot spots, less those that are mostly tracks, repeated rows or heaps. */
export function beyondFaults(hotspots: Hotspot[], { faults = [], rows, reading }: Dataset): Hotspot[] {
  const explains = ({ kind, leftOut, precisions }: Fault, { events }: Hotspot) =>
    allowsFor(kind, reading.used) &&
    (kind === 'tracks' ||
      2 * events.filter((i) => (leftOut ?? precisions)?.[rows[i]]).length > events.length);
  return hotspots.filter((spot) => !faults.some((fault) => explains(fault, spot)));
}
