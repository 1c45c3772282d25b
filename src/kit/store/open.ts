import { possibleOn, savedOf, settingsOf } from '../../contract/work';
import { readSources } from '../../engine/read';
import type { RunOptions } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { settledOptions } from '../../formats/kept';
import type { ReadOptions } from '../../formats/options';
import { reader } from '../pool';
import { currentRoute, linkTo, navigate } from '../route';
import { asError } from '../use-job';
import { IDLE, NO_SELECTION, type OpenRequest, openWork, resetStore, type State, useStore } from './index';

/** A request, or a way to make one that takes time or can fail, such as unpacking a project file. */
type Opener = OpenRequest | ((options: RunOptions) => Promise<OpenRequest>);

let controller = new AbortController();
let retry = () => {};

function replacedBy(request: OpenRequest): State['replaced'] {
  const state = useStore.getState();
  if (!state.dataset || request.sources[0] === state.sources[0])
    return request === state.replaced?.request ? null : state.replaced;
  return { name: state.dataset.name, request: openWork(state) };
}

/** Work opens on the first analysis that it has finished, or else on the first that its data allow. */
export function openingPath({ registry, dataset, finished }: State): string {
  const tabs = (dataset ? possibleOn(registry, dataset) : registry).filter(({ opensAt }) => opensAt);
  const ran = tabs.find(({ id }) => finished.some(({ analysis }) => analysis === id));
  return (ran ?? tabs[0])?.opensAt ?? '';
}

/**
 * Reads sources and, if they give a dataset, puts it and the settings in place of the present ones and shows
 * Explore (unless `stay` is set). Otherwise the shell says why and nothing else changes. Never rejects.
 */
export async function openSources(opener: Opener, { stay = false } = {}): Promise<boolean> {
  controller.abort();
  controller = new AbortController();
  retry = () => void openSources(opener, { stay });
  const { signal } = controller;
  const onProgress: RunOptions['onProgress'] = (progress) => {
    if (!signal.aborted) useStore.setState({ opening: { ...IDLE, status: 'running', progress } });
  };
  onProgress({ stage: 'Reading', done: 0, secondsLeft: null });
  try {
    const request = typeof opener === 'function' ? await opener({ signal, onProgress }) : opener;
    const { sources, readOptions = {}, finished = [] } = request;
    const settings = settingsOf(useStore.getState().registry, request);
    const { dataset, refusal } = await readSources(sources, readOptions, reader, { signal, onProgress });
    signal.throwIfAborted();
    if (!dataset) {
      useStore.setState({ opening: IDLE, refused: { request, refusal } });
      return false;
    }
    const wasOpen = !!useStore.getState().dataset;
    const fresh = { selection: NO_SELECTION, opening: IDLE, refused: null };
    useStore.setState({
      sources,
      readOptions: settledOptions(readOptions, dataset),
      dataset,
      ...settings,
      finished,
      replaced: replacedBy(request),
      ...fresh,
    });
    if (stay) return true;
    // Back is to return to the gallery.
    if (!wasOpen && currentRoute().path[0] === 'explore') history.replaceState(null, '', linkTo(''));
    navigate(openingPath(useStore.getState()));
    return true;
  } catch (error) {
    if (!signal.aborted) {
      useStore.setState({ opening: { ...IDLE, status: 'failed', error: asError(error) }, refused: null });
    }
    return false;
  }
}

const unitsOf = ({ frame: { space, time }, mark }: Dataset) => ({
  space: space.kind === 'planar' ? `${space.xName} ${space.yName}` : space.kind,
  time: time.kind === 'number' ? time.name : time.kind,
  mark: mark?.name,
});

/** A typed length or duration means nothing in other units, so it goes back to its default. */
function forgetTypedSizes(before: Dataset, after: Dataset): void {
  const changed = (['space', 'time', 'mark'] as const).filter(
    (axis) => unitsOf(before)[axis] !== unitsOf(after)[axis],
  );
  for (const { field, parse, inUnitsOf } of savedOf(useStore.getState().registry)) {
    const settings: Record<string, unknown> = { ...useStore.getState()[field] };
    // The name of a rule holds in any unit.
    const typed = changed
      .flatMap((axis): string[] => inUnitsOf?.[axis] ?? [])
      .filter((key) => typeof settings[key] !== 'string');
    for (const key of typed) delete settings[key];
    if (typed.length > 0) useStore.setState({ [field]: parse(settings) });
  }
}

/** Reads the present sources again, with `patch` spread over their options. */
export async function changeReadOptions(patch: ReadOptions): Promise<boolean> {
  const state = useStore.getState();
  const request = { ...openWork(state), readOptions: { ...state.readOptions, ...patch }, finished: [] };
  const opened = await openSources(request, { stay: true });
  const { dataset } = useStore.getState();
  if (opened && state.dataset && dataset) forgetTypedSizes(state.dataset, dataset);
  return opened;
}

export function retryOpening(): void {
  retry();
}

/** Stops a reading, and forgets a failed or refused one. */
export function dismissOpening(): void {
  controller.abort();
  useStore.setState({ opening: IDLE, refused: null });
}

/** Back to the first screen. */
export function closeDataset(): void {
  controller.abort();
  resetStore();
}
