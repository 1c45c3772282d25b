import { version } from '../../../package.json';
import type { ExportContext } from '../../contract/analysis';
import { type Block, figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine, settingWords } from '../../exports/command';
import { formatP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import type { Dataset } from '../../formats/dataset';
import { formatPlace, formatWhen } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import { hotspotsMap, seriesFigure } from './figures';
import type { HotspotsResult, QualifiedScan } from './result';
import { parseHotspotSettings } from './settings';
import * as words from './wording';

/** Hot spots with a chart of their own. */
const MOST_CHARTED = 5;

function table({ frame }: Dataset, { hotspots, settings }: HotspotsResult): Block {
  const rows = hotspots.map((spot, i) => [
    String(i + 1),
    `${spot.name}${spot.kind === 'cold' ? ' (cold)' : ''}`,
    formatPlace(frame, ...spot.centre),
    words.formatRadius(spot, frame),
    `${formatWhen(frame, spot.period)}${spot.ongoing ? ', ongoing' : ''}`,
    formatCount(spot.observed),
    `${words.formatExpected(spot.expected)}${spot.hidden ? '*' : ''}`,
    Number.isFinite(spot.timesUsual) ? formatNumber(spot.timesUsual, 2) : '∞',
    formatP(spot.p, settings.alpha),
  ]);
  const columns = ['', 'Where', 'Centre', 'Radius', 'When', 'Events', 'Expected', '×\u00a0usual', 'p'];
  return { kind: 'table', columns, rows, numeric: [3, 5, 6, 7, 8] };
}

function methodsParagraph({ frame, pattern }: Dataset, result: HotspotsResult): string {
  const { settings, replicates } = result;
  return [
    `We searched ${formatCount(pattern.t.length, 'event')} for hot ${settings.cold ? 'and cold ' : ''}spots with the space-time permutation scan (Kulldorff et al. 2005) in Sepscope ${version}, over ${words.searchDescription(result, frame)}.`,
    frame.space.kind === 'geographic' && 'Distances were measured on the sphere.',
    settings.exhaustive
      ? "Windows were scored by Kulldorff's log likelihood ratio."
      : "Sizes and positions were spaced geometrically (Walther 2010), and windows were scored by Fisher's exact test, less a penalty on small ones. The best window was then fitted to the data, its excess was set aside, and the search was repeated.",
    `Each p-value ranks a score among the best scores of ${formatCount(replicates)} random permutations of the times (seed ${settings.seed}), and so is adjusted for the whole search.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function hotspotFigures(dataset: Dataset, { hotspots, settings }: HotspotsResult): Block[] {
  if (hotspots.length === 0) return [];
  const charted = hotspots.filter(({ p }) => p <= settings.alpha).slice(0, MOST_CHARTED);
  return [
    figureBlock('hotspots-map', (width) => hotspotsMap(dataset, hotspots, width)),
    ...charted.map((spot, i) =>
      figureBlock(`hotspot-${i + 1}`, (width) => ({
        ...seriesFigure(spot, dataset.frame, width),
        title: `${words.kindName(spot)} ${i + 1}`,
      })),
    ),
  ];
}

export function hotspotsSection(context: ExportContext, result: QualifiedScan): Section {
  const { dataset } = context;
  const { hotspots, nearest } = result;
  const methods = methodsParagraph(dataset, result);
  const besideAnswer = context.analyses.some(({ id }) => id === 'answer');
  const notes = [
    '“× usual” compares the disc’s share of all events in the period with its share at other times.',
    words.laterRowsNote(result),
    hotspots.some(({ hidden }) => hidden) && `* ${words.HIDDEN_NOTE}`,
  ];
  const listed: Block[] = [
    table(dataset, result),
    { kind: 'small', text: notes.filter(Boolean).join(' ') },
    ...hotspotFigures(dataset, result),
  ];
  return {
    title: 'Hot spots',
    references: citedIn(methods),
    blocks: [
      { kind: 'verdict', text: words.hotspotsHeadline(result) },
      ...warningBlocks(words.clusteringWarning(result, dataset.frame, besideAnswer)),
      nearest && { kind: 'text', text: `The nearest to one: ${words.hotspotSentence(nearest, dataset)}` },
      { kind: 'text', text: words.pMeaning(result) },
      ...warningBlocks(result.warnings),
      ...(hotspots.length > 0 ? listed : []),
      { kind: 'text', text: methods },
      { kind: 'code', text: hotspotsCommandFor(context) },
    ],
  };
}

export function hotspotsCommandFor(context: ExportContext): string {
  const base = context.given?.project?.hotspots ?? parseHotspotSettings();
  const words = settingWords(context.work.hotspots, base, ['seed']);
  return commandLine(
    context,
    'hotspots',
    words.map(([name, value]) => (value === 'true' ? [name] : [name, value])),
  );
}
