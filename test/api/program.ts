// Compiled against the package's declarations, and never run.
import {
  checkVerdict,
  type Dataset,
  drawReplicates,
  estimateIntensity,
  type Input,
  isInputError,
  type ReadOptions,
  type Region,
  type Result,
  type RunOptions,
  readEvents,
  runTest,
  type Settings,
  type SimulateOptions,
  simulate,
  testMarks,
} from 'sepscope';

const input: Input = { name: 'a.csv', data: 'x,y,t' };
const reading: ReadOptions = { time: 'day', mark: false, window: [0, 1, 0, 1], dateOrder: 'dmy' };
const settings: Settings = { method: 'envelope', grid: [8, 8, 4], bandwidthSpace: 'diggle' };
const running: RunOptions = { workers: 0, onProgress: ({ done }) => done.toFixed() };
const drawing: SimulateOptions = { set: { burst: 25 }, seed: 2 };

const dataset: Dataset = await readEvents(input, reading);
const result: Result = await runTest(simulate('lgcp', drawing), settings, running);
const regions: Region[] = result.regions ?? [];

export const numbers: (number | null | undefined)[] = [
  dataset.pattern.window.area,
  regions[0].centre[0],
  (await runTest(dataset, { method: 'knox', distance: 20, lag: 5 })).expected,
  (await drawReplicates(dataset, { null: 'pure' })).replicates[0].x[0],
  simulate('custom', { intensity: '500*x', field: true }).field?.S[0],
  result.table?.counts[0][0],
  result.grid?.[0],
  result.reconstruction?.kRange[0],
  (await testMarks(dataset, { against: 'time' })).p,
  (await testMarks(dataset)).statistics?.S3.p,
  (await checkVerdict(dataset, { simulations: 19 })).check.calibration?.p,
  (await estimateIntensity(dataset, { adaptive: true })).S?.[0],
];
export const message = (error: unknown): string => (isInputError(error) ? error.message : '');

// @ts-expect-error: there is no such method
await runTest(dataset, { method: 'guess' });
