// The column that ties rows together, into one incident or one track. Names only suggest it; the events decide.
import { canonicalOrder, type Events, extent, pickEvents } from '../../stats/pattern';
import { areTracks, groupsOf, type Series, seriesOf } from '../../stats/recording/movers';
import { sum } from '../../stats/summary';
import { quoted } from '../cells/cell';
import { isIdentifier, wordsOf } from '../cells/column-names';
import type { Profile } from '../columns/profile';
import type { Dataset, Fault, Frame } from '../dataset';
import type { Selection } from '../events/selection';
import { formatCount } from '../wording';
import { byRow, type Watched } from './watch';

const MOST_CANDIDATES = 4;
const MOVER =
  /^(organism|individual|indiv|animal|bird|tag|collar|ptt|deploy(ment)?|vehicle|veh|bus|tram|train|taxi|cab|truck|car|bike|ship|vessel|mmsi|imo|callsign|icao|flight|device|imei|tracker|track|trajectory|trip|user|driver|buoy|drifter|storm|tier|fahrzeug|vehicul[eo]|individu[oe]?)(id|no|name)?$/;
const INCIDENT =
  /^(incident[eo]?|inc|case|crime|offen[cs]e|report|complaint|cmplnt|crash|accident[eo]?|acc|collision|occurrence|event[oe]?|call|cad|dr|fall|unfall|einsatz|vorgang|aktenzeichen|ocorrencia|bo|expediente|folio|dossier|ref(erence)?)(id|no|nr|num(ber)?|ref|key)?$/;
/** Ids of something wider than an incident, or of a sort of thing. */
const OTHER =
  /^(house(hold)?|family|outbreak|cluster|sequence|episode|group|type|category|class|species|taxon|status|zip|postal|post|area|district|region|county|state|beat|ward|tract|date|time|year|month|week|day)$/;

/** The rows of one incident lie within this share of the map's diagonal, and where there are clocks within these days. */
const NEAR = { place: 0.05, time: 1 / 12 };
/** In this share of the repeated ids, or more, the rows must be that near. */
const LEAST_TIGHT = 0.8;
/** The longest strides of tracks, as `Series` measures them. Any two events of a district or a kind give 1. */
const STRIDE = { evident: 0.25, regular: 0.6, named: 0.75 };

const names = (name: string, pattern: RegExp) => wordsOf(name).some((word) => pattern.test(word));

/** Columns that could hold ids, the likeliest first. */
export function idCandidates(columns: Profile[]): string[] {
  const score = ({ name, kind }: Profile) => {
    if (!['number', 'text'].includes(kind) || names(name, OTHER)) return 0;
    const isId = isIdentifier(name) || /ident|uid|nummer|^name$|番号|编号|번호/i.test(name);
    return 2 * Number(names(name, MOVER)) + 1.5 * Number(names(name, INCIDENT)) + 2 * Number(isId);
  };
  return columns
    .filter((column) => score(column) > 0)
    .sort((a, b) => score(b) - score(a))
    .slice(0, MOST_CANDIDATES)
    .map(({ name }) => name);
}

const holdsMost = (series: Series, { t }: Events) => 2 * series.events >= t.length;

function tracksFault(events: number, whose: string): Fault {
  return {
    kind: 'tracks',
    events,
    seen: `These rows are tracks${whose}, and the fixes of a track are not independent events`,
    done: 'the p-values are too small and every finding is in doubt',
  };
}

const namedTracks = ({ events, count }: Series, name: string) =>
  tracksFault(events, ` (${formatCount(count)} in ${quoted(name)})`);

function incidentFault(groups: Int32Array[], name: string): Fault {
  const rows = sum(groups.map(({ length }) => length));
  return {
    kind: 'one-incident',
    events: rows,
    seen: `By ${quoted(name)}, ${formatCount(rows)} rows belong to only ${formatCount(groups.length, 'incident')}`,
    done: 'each incident was counted once',
  };
}

/** With an id that the user gave, an incident's later rows are dropped from the events, and so from every analysis. */
export function applyId(
  selection: Selection,
  id: Watched,
  time: Frame['time'],
  merge: boolean,
): Fault | undefined {
  const { rows } = selection.events;
  const firsts = selection.indices.filter((i) => rows[i] !== rows[i - 1]);
  const order = canonicalOrder(pickEvents(selection.events, firsts)).map((k) => firsts[k]);
  const [events, ownRows] = [pickEvents(selection.events, order), order.map((i) => rows[i])];
  const groups = groupsOf(id.idsOf(ownRows));
  const series = seriesOf(events, groups);
  const isLong = series.length > (time.kind === 'date' ? 1 : 0);
  if (holdsMost(series, events) && (isLong || series.stride <= STRIDE.named))
    return namedTracks(series, id.name);
  if (groups.length === 0) return undefined;
  const later = new Set(groups.flatMap((group) => Array.from(group.subarray(1), (k) => ownRows[k])));
  if (merge) selection.drop('excluded', `repeats an id in ${quoted(id.name)}`, (i) => later.has(rows[i]));
  return incidentFault(groups, id.name);
}

function guessTracks({ pattern }: Dataset, groups: Int32Array[], name: string): Fault | undefined {
  const series = seriesOf(pattern, groups);
  const { stride, regularity } = series;
  // Aftershocks take short strides too, within any code for a region, but a plain id is no such code.
  const most = names(name, MOVER)
    ? STRIDE.named
    : regularity >= 0.5
      ? STRIDE.regular
      : /^(id|name)$/i.test(name)
        ? STRIDE.evident
        : 0;
  return series.count > 1 && holdsMost(series, pattern) && stride <= most
    ? namedTracks(series, name)
    : undefined;
}

function guessIncidents(dataset: Dataset, groups: Int32Array[], name: string): Fault | undefined {
  const { x, y, t } = dataset.pattern;
  const reach =
    NEAR.place * Math.hypot(...[x, y].map((axis) => extent(axis)).map(([low, high]) => high - low));
  const lag = dataset.frame.time.kind === 'date' ? NEAR.time : 0;
  const isTight = (group: Int32Array) =>
    group.every(
      (i) => t[i] - t[group[0]] <= lag && Math.hypot(x[i] - x[group[0]], y[i] - y[group[0]]) <= reach,
    );
  const tight = groups.filter(isTight);
  if (tight.length === 0 || tight.length < LEAST_TIGHT * groups.length) return undefined;
  const later = new Uint8Array(t.length);
  for (const group of tight) for (const i of group.subarray(1)) later[i] = 1;
  return {
    ...incidentFault(tight, name),
    leftOut: byRow(dataset, later),
    remedy: { label: 'count each once in every analysis', patch: { id: name } },
  };
}

/** Tracks or incidents, by the first column that shows them. Tracks can also show with no id at all. */
export function guessId(dataset: Dataset, candidates: Watched[]): { fault?: Fault; name?: string } {
  const grouped = candidates.map((id) => ({ name: id.name, groups: groupsOf(id.idsOf(dataset.rows)) }));
  for (const guess of [guessTracks, guessIncidents])
    for (const { name, groups } of grouped) {
      const fault = guess(dataset, groups, name);
      if (fault) return { fault, name };
    }
  return areTracks(dataset.pattern)
    ? { fault: tracksFault(dataset.rows.length, ', to judge by their steps') }
    : {};
}
