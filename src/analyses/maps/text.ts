import { aligned, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import type { MapsResult } from './run';
import { clusterCaveat, GAIN_COLUMNS, gainRows, mapsNotes, mapsSentence } from './wording';

export function describeMaps({ frame }: Dataset, result: MapsResult): string {
  return [
    paragraph([mapsSentence(result, frame), clusterCaveat(result, frame) ?? []].flat().join(' ')),
    aligned([GAIN_COLUMNS, ...gainRows(result).rows]).join('\n'),
    paragraph(mapsNotes(result, frame).join(' ')),
  ].join('\n\n');
}
