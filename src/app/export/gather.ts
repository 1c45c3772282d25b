import type { Findings } from '../../analyses/findings';
import type { Settings } from '../../analyses/separability/settings';
import type { Dataset } from '../../formats/dataset';
import { type State, useStore } from '../store';

const offers = new WeakMap<Dataset, Map<string, { part: Partial<Findings>; settings?: Settings }>>();

/**
 * Lets a view's results into the report and the other files, for as long as the dataset is open and, where
 * `settings` are given, for as long as those are the store's. A later offer of the same fields replaces this one.
 */
export function offerFindings(dataset: Dataset, part: Partial<Findings>, settings?: Settings): void {
  const held = offers.get(dataset) ?? new Map();
  offers.set(dataset, held.set(Object.keys(part).join(), { part, settings }));
}

/** The open work and what the views have offered for it. */
export function presentFindings(
  dataset: Dataset,
  { sources, readOptions, settings, marks }: State = useStore.getState(),
): Findings {
  const parts = [...(offers.get(dataset)?.values() ?? [])].filter(
    (offer) => (offer.settings ?? settings) === settings,
  );
  return Object.assign({ sources, readOptions, settings, marks, dataset }, ...parts.map(({ part }) => part));
}
