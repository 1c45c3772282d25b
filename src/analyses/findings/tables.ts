// The findings as files. Programs read columns by position, so a new one goes at the end.
import type { EventColumns } from '../../contract/analysis';
import { type Cell, csv, placeColumns } from '../../exports/csv';
import { discsGeometry, featureCollection } from '../../exports/geojson';
import type { Dataset, Frame } from '../../formats/dataset';
import type { Finding } from './finding';
import { findingJson } from './json';

type Json = ReturnType<typeof findingJson>;

function columnsOf(frame: Frame): Record<string, (json: Json, index: number) => Cell> {
  const [x, y] = placeColumns(frame);
  return {
    finding: (_, index) => index + 1,
    name: ({ name }) => name,
    course: ({ course }) => course,
    direction: ({ direction }) => direction,
    [x]: ({ centre }) => centre[0],
    [y]: ({ centre }) => centre[1],
    radius: ({ radius }) => radius,
    shape: ({ shape }) => shape,
    from: ({ period }) => period[0],
    to: ({ period }) => period[1],
    since: ({ since }) => since?.time,
    since_earliest: ({ since }) => since?.interval[0],
    since_latest: ({ since }) => since?.interval[1],
    cycle: ({ cycle }) => cycle,
    phase: ({ phase }) => phase?.words,
    heading: ({ heading }) => heading,
    observed: ({ observed }) => observed,
    usual: ({ usual }) => usual,
    p: ({ p }) => p,
    areas: ({ areas }) => areas.join('; ') || null,
    kind: ({ kind }) => kind,
    doubt: ({ doubt }) => doubt,
    largest: ({ largest }) => largest?.value,
    sentence: ({ sentence }) => sentence,
  };
}

/** Flat fields, the same in the CSV and the GeoJSON file. */
function recordOf(frame: Frame, finding: Finding, index: number): Record<string, Cell> {
  const json = findingJson(frame, finding);
  return Object.fromEntries(
    Object.entries(columnsOf(frame)).map(([column, cell]) => [column, cell(json, index) ?? null]),
  );
}

export function findingsCsv({ frame }: Dataset, findings: Finding[]): Iterable<string> {
  return csv(
    Object.keys(columnsOf(frame)),
    findings.map((finding, index) => Object.values(recordOf(frame, finding, index))),
  );
}

/** One feature for each finding: the ground that its discs cover. */
export function findingsGeoJson({ frame }: Dataset, findings: Finding[]): string {
  return featureCollection(
    findings.map((finding, index) => ({
      properties: recordOf(frame, finding, index),
      geometry: discsGeometry(frame, finding.discs),
    })),
  );
}

/** For each event, the number of every finding that counts it, so that each `observed` can be counted again. */
export function findingColumns(findings: Finding[]): EventColumns {
  const numbers = new Map<number, string>();
  for (const [index, { events }] of findings.entries())
    for (const event of events)
      numbers.set(event, numbers.has(event) ? `${numbers.get(event)};${index + 1}` : `${index + 1}`);
  return { names: ['sepscope_finding'], last: true, at: (event) => [numbers.get(event) ?? null] };
}
