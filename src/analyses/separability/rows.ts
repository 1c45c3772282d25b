// A test's result as formatted cells, from which the terminal and the report each pick their own.
import { formatP } from '../../exports/p-values';
import type { Frame } from '../../formats/dataset';
import { formatPlace } from '../../formats/frame';
import { formatArea } from '../../formats/quantities';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Envelope } from '../surface/result';
import type { TestResult } from './methods/result';
import { nullOf } from './methods/settings';
import { calibration, NULL_WORDING, supportedRegions, testName } from './methods/wording';

/** The test's name, and what its p-value was compared with, asks and assumes. */
export function testRow(result: TestResult) {
  const { settings } = result;
  const { question, assumption } = NULL_WORDING[nullOf(settings)];
  return {
    test: testName(settings),
    p: formatP(result.p, settings.alpha),
    null: calibration(result),
    question,
    assumption,
  };
}

/** The strongest regions that their own counts support, and how many there are of those in all. */
export function regionRows(frame: Frame, envelope: Envelope, most: number) {
  const regions = supportedRegions(envelope);
  const rows = regions
    .slice(0, most)
    .map(({ kind, centre, period, area, observed, expected, name = '' }, index) => ({
      number: String(index + 1),
      kind,
      name,
      centre: formatPlace(frame, ...centre),
      period,
      area: formatArea(frame, area),
      observed: formatCount(observed),
      expected: formatNumber(expected, 3),
      ratio: formatNumber(observed / expected, 3),
    }));
  return { rows, total: regions.length };
}
