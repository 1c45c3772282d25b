import { type Section, warningBlocks } from '../../exports/blocks';
import type { Dataset } from '../../formats/dataset';
import { curvesFigure, mapsFigure } from './figures';
import type { MapsResult } from './run';
import { clusterCaveat, GAIN_COLUMNS, gainRows, mapsNotes, mapsSentence } from './wording';

export function mapsSection(dataset: Dataset, result: MapsResult): Section {
  const { frame } = dataset;
  return {
    title: 'What to model',
    blocks: [
      { kind: 'text', text: mapsSentence(result, frame) },
      ...warningBlocks([clusterCaveat(result, frame)]),
      { kind: 'figure', name: 'maps', draw: (width) => mapsFigure(dataset, result, width) },
      { kind: 'figure', name: 'map-curves', draw: (width) => curvesFigure(dataset, result, width) },
      { kind: 'table', columns: GAIN_COLUMNS, ...gainRows(result), numeric: [1, 2] },
      { kind: 'small', text: mapsNotes(result, frame).join(' ') },
    ],
  };
}
