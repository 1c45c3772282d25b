import { figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { aligned, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { curvesFigure, mapsFigure } from './figures';
import type { MapsResult } from './fit';
import { clusterCaveat, GAIN_COLUMNS, gainRows, mapsNotes, mapsSentence } from './wording';

export function mapsSection(dataset: Dataset, result: MapsResult): Section {
  const { frame } = dataset;
  return {
    title: 'What to model',
    blocks: [
      { kind: 'text', text: mapsSentence(result, frame) },
      ...warningBlocks([clusterCaveat(result, frame)]),
      figureBlock('maps', (width) => mapsFigure(dataset, result, width)),
      figureBlock('map-curves', (width) => curvesFigure(dataset, result, width)),
      { kind: 'table', columns: GAIN_COLUMNS, ...gainRows(result), numeric: [1, 2] },
      { kind: 'small', text: mapsNotes(result, frame).join(' ') },
    ],
  };
}

export function describeMaps({ frame }: Dataset, result: MapsResult): string {
  return [
    paragraph([mapsSentence(result, frame), clusterCaveat(result, frame) ?? []].flat().join(' ')),
    aligned([GAIN_COLUMNS, ...gainRows(result).rows]).join('\n'),
    paragraph(mapsNotes(result, frame).join(' ')),
  ].join('\n\n');
}
