import { range } from 'd3';
import { readSources } from '../../../engine/read';
import type { RunOptions } from '../../../engine/runner';
import type { Dataset } from '../../../formats/dataset';
import { MS_PER_DAY } from '../../../formats/frame';
import { pool } from '../../../kit/pool';
import { type Pattern, pickEvents } from '../../../stats/pattern';
import { Random } from '../../../stats/random';
import { EXAMPLES, type Example, loadExample } from '../../examples';

export const FIRES = EXAMPLES.find(({ id }) => id === 'fires') as Example;

/** Fires that were recorded by grid square stand near the middle of a square this wide. */
const SQUARE_KM = 10;
/** Their y is exact, and their x was nudged apart. */
const NORTHING_KM = 4.875;

let loaded: Dataset | undefined;

export async function loadFires(options: RunOptions): Promise<Dataset> {
  if (loaded) return loaded;
  const { sources, readOptions } = await loadExample(FIRES, options);
  const { dataset, refusal } = await readSources(sources, readOptions, pool, options);
  if (!dataset) throw new Error(refusal.message);
  loaded = dataset;
  return dataset;
}

export const startOf = (year: number) => Date.UTC(year, 0, 1) / MS_PER_DAY;

export const isOnGrid = (y: number) => Math.abs((y % SQUARE_KM) - NORTHING_KM) < 1e-3;

/** Moves each fire before `until` to the middle of its square. */
export function rounded(pattern: Pattern, until = Infinity): Pattern {
  const round = (value: number, i: number) =>
    pattern.t[i] < until ? SQUARE_KM * (Math.floor(value / SQUARE_KM) + 0.5) : value;
  return { ...pattern, x: pattern.x.map(round), y: pattern.y.map(round) };
}

/** The exactly placed fires from 2004 on, with their dates shuffled: separable by construction. */
export function unchanging(pattern: Pattern, seed: number): Pattern {
  const exact = range(pattern.t.length).filter(
    (i) => pattern.t[i] >= startOf(2004) && !isOnGrid(pattern.y[i]),
  );
  const { x, y, t } = pickEvents(pattern, exact);
  const period: Pattern['period'] = [startOf(2004), pattern.period[1]];
  return { ...pattern, x, y, t: new Random(seed, 'unchanging').shuffle(t), period };
}
