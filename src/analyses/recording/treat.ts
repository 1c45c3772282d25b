// The events as the answer's tests see them: each incident once, without the places that stopped reporting, with coarse
// times spread over their day, month or year, and with places blurred where some are stand-ins.
import type { Computation, Lookup } from '../../engine/cache';
import type { Dataset, Fault } from '../../formats/dataset';
import { localTimes } from '../../formats/local-time';
import { allowsFor } from '../../formats/options';
import { clamp } from '../../stats/numbers';
import { canonicalOrder, type Pattern, pick, pickEvents } from '../../stats/pattern';
import { Random } from '../../stats/random';
import { PRECISIONS, spreadCoarseTimes } from '../../stats/recording/heaps';
import { indices } from '../../stats/summary';
import { stepIndex, stepStamp } from '../../stats/time-step';

/** The blur's standard deviation, in spacings of the stand-in points. Half leaves a lattice's ripple at 1.4%. */
const BLUR = 0.5;

export interface Treatment {
  /** The faults that are allowed for. */
  faults: Fault[];
  /** What the tests see. It is the dataset itself where no fault changes the events. */
  tested: Dataset;
  /** For each tested event, its index in the dataset. */
  source: Uint32Array;
  /** How coarsely each of the dataset's times is known. */
  precisions: Uint8Array;
}

function spreadTimes(dataset: Dataset, precisions: Uint8Array, seed: number): Float64Array {
  const { t, step } = dataset.pattern;
  const days = localTimes(dataset);
  const spread = spreadCoarseTimes(days, precisions, step?.size ?? 0, new Random(seed, 'coarse-times'));
  return t.map((time, i) => {
    if (!precisions[i] || (PRECISIONS[precisions[i]] === 'day' && (step?.size ?? 0) >= 1)) return time;
    const drawn = time + spread[i] - days[i];
    return clamp(step ? stepStamp(step, stepIndex(step, drawn)) : drawn, t[0], t[t.length - 1]);
  });
}

/** All events are blurred alike, so that the exact ones reach no further than the others. */
function blurred({ x, y }: Pattern, spacing: number, seed: number) {
  const random = new Random(seed, 'stand-ins');
  const blur = (value: number) => value + BLUR * spacing * random.normal();
  return { x: x.map(blur), y: y.map(blur) };
}

function treat(dataset: Dataset, seed: number): Treatment {
  const { pattern, rows, mark, label, clock, reading } = dataset;
  const faults = (dataset.faults ?? []).filter(({ kind }) => allowsFor(kind, reading.used));
  const precisions = new Uint8Array(rows.length);
  for (const fault of faults)
    for (let i = 0; fault.precisions && i < rows.length; i++) precisions[i] ||= fault.precisions[rows[i]];
  const all = Uint32Array.from(indices(rows.length));
  if (!faults.some((fault) => fault.leftOut ?? fault.precisions ?? fault.standIns))
    return { faults, tested: dataset, source: all, precisions };

  const isCoarse = precisions.some(Boolean);
  const spacing = faults.find(({ standIns }) => standIns)?.standIns?.spacing;
  const moved = {
    ...pattern,
    ...(isCoarse && { t: spreadTimes(dataset, precisions, seed) }),
    ...(spacing && blurred(pattern, spacing, seed)),
  };
  const kept = all.filter((i) => !faults.some(({ leftOut }) => leftOut?.[rows[i]]));
  const source = canonicalOrder(pickEvents(moved, kept)).map((k) => kept[k]);
  const hasClocks = (pattern.step?.size ?? 0) < 1 || faults.some(({ kind }) => kind === 'heaped-clock');
  const unknown = Uint8Array.from(
    source,
    (i) => clock?.unknown?.[i] || Number(hasClocks && precisions[i] > 0),
  );
  const offsets = clock?.offsets;
  const tested = {
    ...dataset,
    pattern: { ...pattern, ...pickEvents(moved, source) },
    mark: mark && { ...mark, values: pick(mark.values, source) },
    label: label && { ...label, codes: source.map((i) => label.codes[i]) },
    clock: {
      offsets: offsets && Int16Array.from(source, (i) => offsets[i]),
      unknown: unknown.includes(1) ? unknown : undefined,
    },
    rows: source.map((i) => rows[i]),
    faults: undefined,
  };
  return { faults, tested, source, precisions };
}

export const cachedTreatment: Computation<{ seed: number }, Treatment> = {
  id: 'treatment',
  key: ({ seed }) => seed,
  run: async ({ seed }, { dataset }) => treat(dataset, seed),
};

/** A lookup whose dataset is the tested one. Its results are kept beside those of the events as recorded. */
export async function testedLookup(lookup: Lookup, seed: number): Promise<Lookup> {
  const { tested } = await lookup.get(cachedTreatment, { seed });
  const within = (outer: Lookup): Lookup => ({
    ...outer,
    dataset: tested,
    get: (computation, settings, options) =>
      outer.get(
        {
          ...computation,
          id: `${computation.id} treated ${seed}`,
          run: (own, context) => computation.run(own, { ...context, ...within(context) }),
        },
        settings,
        options,
      ),
  });
  return tested === lookup.dataset ? lookup : within(lookup);
}

/** The events of each of these, as indices into the tested dataset. */
export async function amongTested(sets: { events: Uint32Array }[], { dataset, get }: Lookup, seed: number) {
  const { source } = await get(cachedTreatment, { seed });
  const places = new Uint32Array(dataset.rows.length);
  for (let k = 0; k < source.length; k++) places[source[k]] = k;
  return sets.map(({ events }) => events.map((i) => places[i]));
}
