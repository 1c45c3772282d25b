import { parseMarksSettings } from '../../analyses/marks/settings';
import { parseSettings } from '../../analyses/separability/settings';
import { readSources } from '../../engine/read';
import type { RunOptions } from '../../engine/runner';
import type { Frame } from '../../formats/dataset';
import type { ReadOptions } from '../../formats/options';
import { reader } from '../pool';
import { navigate } from '../route';
import { asError } from '../use-job';
import { changeMarksSettings, IDLE, NO_SELECTION, type OpenRequest, type State, useStore } from './index';

/** A request, or a way to make one that takes time or can fail, such as unpacking a project file. */
type Opener = OpenRequest | ((options: RunOptions) => Promise<OpenRequest>);

let controller = new AbortController();
let retry = () => {};

function replacedBy(request: OpenRequest): State['replaced'] {
  const { dataset, sources, readOptions, settings, marks, replaced } = useStore.getState();
  if (!dataset || request.sources[0] === sources[0]) return replaced;
  return { name: dataset.name, request: { sources, readOptions, settings, marks } };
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
    const { sources, readOptions = {} } = request;
    const settings = parseSettings(request.settings);
    const marks = parseMarksSettings(request.marks);
    const { dataset, refusal } = await readSources(sources, readOptions, reader, { signal, onProgress });
    signal.throwIfAborted();
    if (!dataset) {
      useStore.setState({ opening: IDLE, refused: { request, refusal } });
      return false;
    }
    const fresh = { results: { tests: {} }, selection: NO_SELECTION, opening: IDLE, refused: null };
    useStore.setState({
      sources,
      readOptions,
      dataset,
      settings,
      marks,
      replaced: replacedBy(request),
      ...fresh,
    });
    if (!stay) navigate(dataset.frame.space.kind === 'none' ? 'explore/marks' : 'explore');
    return true;
  } catch (error) {
    if (!signal.aborted) {
      useStore.setState({ opening: { ...IDLE, status: 'failed', error: asError(error) }, refused: null });
    }
    return false;
  }
}

const units = ({ space, time }: Frame) => ({
  bandwidthSpace: space.kind === 'planar' ? `${space.xName} ${space.yName}` : space.kind,
  bandwidthTime: time.kind === 'number' ? time.name : time.kind,
});

/** Reads the present sources again, with `patch` spread over their options. */
export async function changeReadOptions(patch: ReadOptions): Promise<boolean> {
  const { sources, readOptions, settings, marks, dataset: before } = useStore.getState();
  const opened = await openSources(
    { sources, readOptions: { ...readOptions, ...patch }, settings, marks },
    { stay: true },
  );
  const after = useStore.getState().dataset;
  if (!opened || !before || !after) return opened;
  // A typed bandwidth means nothing in other units.
  for (const key of ['bandwidthSpace', 'bandwidthTime'] as const) {
    if (units(before.frame)[key] === units(after.frame)[key]) continue;
    changeMarksSettings({ [key]: null });
    if (typeof settings[key] !== 'number') continue;
    useStore.setState((state) => ({ settings: { ...state.settings, [key]: 'median' } }));
  }
  if (before.mark?.name !== after.mark?.name) changeMarksSettings({ bandwidthMark: null });
  return true;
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
  useStore.setState(useStore.getInitialState());
}
