// The patterns that a test compares the data with, for use elsewhere.

import type { Lookup } from '../../engine/cache';
import { csv, placeColumns } from '../../exports/csv';
import { exactTime, fromPlane } from '../../formats/frame';
import { formatCount } from '../../formats/wording';
import { InputError } from '../../stats/input-error';
import { replicateOf, tieOrder } from '../../stats/nulls/null-model';
import { indices } from '../../stats/summary';
import { sharedBy } from './chosen-test';
import { openJob } from './methods/job';
import { checkCombination, nullOf, type Settings } from './methods/settings';

/** About half a gigabyte of text. */
const MOST_ROWS = 10_000_000;

/** Events in the file's terms. For geographic data x is the longitude. */
export interface Replicate {
  x: number[];
  y: number[];
  t: (number | string)[];
}

async function openReplicates(settings: Settings, lookup: Lookup) {
  const { dataset, runner, options } = lookup;
  const { pattern, frame, rows } = dataset;
  checkCombination(settings);
  if (['asymptotic', 'rotation'].includes(nullOf(settings)))
    throw new InputError(
      'This test makes no patterns to compare the data with. Choose another method or null.',
    );
  const rebuilt =
    settings.null === 'reconstruction' &&
    (await (
      await import('./methods/reconstruct')
    ).reconstruct(pattern, settings, runner, options, (await sharedBy(settings, lookup)).reconstructions));
  const job = openJob({ pattern, settings, patterns: rebuilt ? rebuilt.patterns : undefined });
  const count = job.model.replicates;
  if (count * rows.length > MOST_ROWS) {
    throw new InputError(
      `${formatCount(count, 'replicate')} of ${formatCount(rows.length, 'event')} are too many to give. Ask for at most ${Math.floor(MOST_ROWS / rows.length)} replicates.`,
    );
  }
  const events = tieOrder(pattern, settings.seed);
  const inFileOrder = Array.from(indices(rows.length)).sort((i, j) => rows[events[i]] - rows[events[j]]);
  const ownPlaces = (k: number) => k === 0 || !rebuilt;
  return {
    count,
    ownPlaces,
    rows: inFileOrder.map((i) => rows[events[i]] + 1),
    replicate(k: number): Replicate {
      const { x, y, t } = replicateOf(job.pattern, job.model, k);
      const order = ownPlaces(k) ? inFileOrder : Array.from(t.keys());
      const places = order.map((i) => fromPlane(frame, x[i], y[i]));
      return {
        x: places.map((place) => place[0]),
        y: places.map((place) => place[1]),
        t: order.map((i) => exactTime(frame, t[i])),
      };
    },
  };
}

export async function replicatesJson(settings: Settings, lookup: Lookup) {
  const { count, rows, replicate } = await openReplicates(settings, lookup);
  return {
    null: settings.null,
    seed: settings.seed,
    /** The data row, from 1, of each place. Reconstructions have places of their own. */
    row: rows,
    data: replicate(0),
    replicates: Array.from({ length: count }, (_, k) => replicate(k + 1)),
  };
}

/** Replicate 0 is the data. */
export async function replicatesCsv(settings: Settings, lookup: Lookup): Promise<Iterable<string>> {
  const { count, rows, replicate, ownPlaces } = await openReplicates(settings, lookup);
  function* lines() {
    for (let k = 0; k <= count; k++) {
      const { x, y, t } = replicate(k);
      for (let i = 0; i < t.length; i++) yield [k, ownPlaces(k) ? rows[i] : null, x[i], y[i], t[i]];
    }
  }
  return csv(['replicate', 'row', ...placeColumns(lookup.dataset.frame), 't'], lines());
}
