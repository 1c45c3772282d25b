import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { engines } from '../package.json';
import lock from '../package-lock.json';
import { admits } from '../scripts/setup.js';
import { inlineRunner } from '../src/engine/inline';
import { workerCount } from '../src/node/pool';

it('caps the workers by the cores and the memory', () => {
  const [plenty, little] = [2 ** 38, 2 ** 29];
  expect([workerCount(undefined, 64, plenty), workerCount(undefined, 64, little)]).toEqual([8, 2]);
  expect([workerCount(64, 2, plenty), workerCount(64, 64, plenty), workerCount(1, 64)]).toEqual([4, 64, 1]);
});

it.each([
  ["WebAssembly's", ({ workspace }) => workspace.alloc(2 ** 32)],
  ["an array's", () => new Float64Array(2 ** 45)],
])('says what to do when %s memory runs out, and goes on working', async (_, exhaust) => {
  const runner = inlineRunner();
  const run = (work) => runner.map({ start: (_, context) => () => work(context) }, {}, [0]);
  await expect(run(exhaust)).rejects.toThrow(/^There is not enough memory.*coarser grid/);
  const small = ({ workspace }) => workspace.f64(workspace.copy(Float64Array.of(7)), 1)[0];
  expect(await run(small)).toEqual([7]);
});

it.runIf(process.platform === 'linux')('the command names the remedy for a small address space', () => {
  const line = `ulimit -v 4000000; "${process.execPath}" dist/node/cli.js test test/fixtures/reference/lake.csv --workers 1`;
  const run = (env) => spawnSync('sh', ['-c', line], { encoding: 'utf8', env });
  const [, remedy] = /not enough memory.*NODE_OPTIONS=([\w-]+)/s.exec(run().stderr);
  expect(run({ NODE_OPTIONS: remedy }).status).toBe(0);
});

it('admits only the versions of Node that the build and the tests run on', () => {
  const versions = [
    '18.20.0',
    '20.9.0',
    '20.19.0',
    '21.7.3',
    '22.11.0',
    '22.12.0',
    '23.1.0',
    '24.0.0',
    '26.1.0',
  ];
  const admitted = versions.filter((version) => admits(engines.node, version));
  expect(admitted).toEqual(['20.19.0', '22.12.0', '24.0.0', '26.1.0']);
  for (const tool of ['vite', 'vitest', 'rolldown']) {
    const range = lock.packages[`node_modules/${tool}`].engines.node;
    expect(admitted.filter((version) => !admits(range, version))).toEqual([]);
  }
});
