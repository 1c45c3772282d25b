import type { ExportContext } from '../../contract/analysis';
import { type Section, warningBlocks } from '../../exports/blocks';
import type { Dataset, RowGroup } from '../../formats/dataset';
import { isOnEarth } from '../../formats/earth';
import { formatWhen } from '../../formats/frame';
import { zoneName } from '../../formats/local-time';
import { numberingText, placeColumns, systemText } from '../../formats/provenance';
import { formatArea } from '../../formats/quantities';
import { formatCount, formatNumber } from '../../formats/wording';

const MOST_LINES = 8;

function placesText({ frame, reading }: Dataset): string {
  const { space } = frame;
  if (space.kind === 'none') return 'None';
  if (space.kind === 'planar')
    return [`${space.xName}, ${space.yName}`, systemText(frame)].filter(Boolean).join('; ');
  const columns = placeColumns({ reading }) || 'longitude, latitude';
  const [longitude, latitude] = space.centre.map((degrees) => formatNumber(degrees, 6));
  return `${columns}, in degrees${space.system ? ` of ${systemText(frame)}` : ''}; projected to kilometres (Lambert azimuthal equal-area) around longitude ${longitude}, latitude ${latitude}`;
}

function windowText({
  dataset: { frame, pattern, windowGuessed },
  work: {
    readOptions: { window },
  },
}: ExportContext): string {
  const area = `area ${formatArea(frame, pattern.window.area)}`;
  if (windowGuessed)
    return `Guessed from the events (${window?.kind === 'box' ? 'their box' : 'a padded convex hull'}); ${area}`;
  if (window?.kind === 'rectangle') return `Rectangle ${window.box.join(', ')}; ${area}`;
  return `${(window?.kind === 'polygons' && window.name) || 'Polygon'}; ${area}`;
}

function namesAndMapsText({ dataset: { frame, label }, work }: ExportContext): string {
  const sources = [
    label && `the column ${label.name}`,
    frame.boundaries && work.readOptions.boundaries?.name,
    isOnEarth(frame) &&
      'towns from GeoNames (geonames.org, CC BY 4.0); coasts and borders from Natural Earth',
  ];
  return sources
    .filter(Boolean)
    .join('; ')
    .replace(/^t(?=he c|owns f)/, 'T');
}

function leftOutRow({ reason, file, lines }: RowGroup, severalFiles: boolean): string[] {
  const listed = lines.slice(0, MOST_LINES).join(', ') + (lines.length > MOST_LINES ? ', …' : '');
  return [reason, formatCount(lines.length), severalFiles ? `${file}: ${listed}` : listed];
}

export function dataSection(context: ExportContext): Section {
  const {
    dataset,
    work: { sources },
  } = context;
  const { pattern, frame, reading, check, mark, dropped } = dataset;
  const numbering = numberingText(frame);
  const facts: [string, string | false | undefined][] = [
    [
      sources.length > 1 ? 'Files' : 'File',
      sources.map(({ name, blob }) => `${name} (${formatCount(blob.size, 'byte')})`).join(', '),
    ],
    ['Read as', reading?.format],
    [
      'Events',
      `${formatCount(pattern.t.length)}; ${dropped ? formatCount(dropped, 'row') : 'no row'} left out`,
    ],
    ['Places', placesText(dataset)],
    [
      'Times',
      `${reading?.used.time?.join(', ') ?? frame.time.name}${frame.time.kind === 'date' ? `, as dates in ${zoneName(frame)}` : numbering && `, in ${numbering}`}`,
    ],
    ['Count', reading?.used.count],
    ['Mark', mark?.name],
    ['Names and maps', namesAndMapsText(context)],
    ['Window', frame.space.kind !== 'none' && windowText(context)],
    ['Period', formatWhen(frame, pattern.period)],
    [
      'Repeats',
      check &&
        `${formatCount(check.repeatedPlaces)} at an earlier event's place, ${formatCount(check.tiedTimes)} at its time, ${formatCount(check.duplicates)} at both`,
    ],
  ];
  const leftOut = check?.leftOut.map((group) => leftOutRow(group, sources.length > 1)) ?? [];
  return {
    title: 'Data check',
    blocks: [
      { kind: 'facts', facts: facts.filter((fact): fact is [string, string] => !!fact[1]) },
      leftOut.length > 0 && {
        kind: 'table',
        columns: ['Why left out', 'Rows', 'Lines'],
        rows: leftOut,
        numeric: [1],
      },
      ...warningBlocks(dataset.warnings),
    ],
  };
}
