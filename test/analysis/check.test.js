import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { check as analysis } from '../../src/analyses/check/analysis';
import { conclusionsOf } from '../../src/analyses/check/wording';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { PLAIN_FRAME } from '../../src/formats/frame';
import { sepscope, sepscopeJson, sepscopeRefusal } from '../helpers/cli.js';
import { fixturePath } from '../helpers/reference.js';
import { cacheOf, run } from '../helpers/run.js';

async function checked(scenario, settings, simulations = 39) {
  const { pattern } = drawPattern({ seed: 1, ...scenario });
  const result = await run(pattern, { replicates: 39, ...settings });
  const check = await cacheOf(pattern).get(analysis, { ...result.settings, simulations });
  const findings = conclusionsOf(check, { pattern, frame: PLAIN_FRAME }).map(({ part, conclusion }) => [
    part,
    conclusion,
  ]);
  return { pattern, result, check, said: Object.fromEntries(findings) };
}

describe('checkVerdict', () => {
  test('exposes the false alarm that shuffled times raise on separable clusters', async () => {
    const { result, check, said } = await checked({ model: 'neyman-scott' }, { null: 'pure' });
    expect(result.p).toBe(1 / 40);
    expect(check.calibration.falseAlarms.interval[0]).toBeGreaterThan(0.5);
    expect(check.calibration.p).toBeGreaterThan(0.05);
    expect(said.calibration).toMatchObject({
      caution: true,
      answer: expect.stringMatching(/^Doubtful: clustering/),
    });
  });

  test('upholds a strong drift, says where it goes, and repeats the test at other settings', async () => {
    const scenario = { model: 'poisson-drift', values: { drift: 0.5, events: 150 } };
    const { pattern, result, check, said } = await checked(scenario, { null: 'pure' });
    expect(check.calibration.p).toBe(1 / 40);
    expect(said.drift.detail).toMatch(/towards the east/);
    const { blocks, bandwidths } = check.sensitivity;
    expect(blocks.map((each) => each.blocks)).toEqual([5, 6, 7, 8, 9, 10]);
    expect(blocks[1].p).toBe((await run(pattern, { blocks: 6, replicates: 39 })).p);
    expect(bandwidths).toHaveLength(16);
    expect(bandwidths[10]).toEqual({ ...result.bandwidth, p: result.p });
  });

  test('varies only the blocks of a test that does not smooth', async () => {
    const scenario = { model: 'poisson-burst', values: { events: 150 } };
    const { check, said } = await checked(scenario, { method: 'chi2', null: 'asymptotic' }, 19);
    expect(check.sensitivity.bandwidths).toEqual([]);
    expect(said.sensitivity.detail).toMatch(/of 6 block counts of the block null \([^)]*\)\.$/);
  });

  test('draws no conclusion from tests that could never reject', async () => {
    const { said } = await checked({ model: 'poisson-burst', values: { events: 60 } }, { replicates: 9 }, 19);
    expect(said.sensitivity.answer).toBe('This cannot be told.');
    expect(said.calibration.answer).toBe('This cannot be told.');
  });
});

describe('sepscope test', () => {
  const file = fixturePath('inputs/clean.csv');
  const quick = ['test', file, '--replicates', 19];

  test('--check gives the same on any number of workers, and its figures in the report', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'sepscope-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const report = join(folder, 'report.html');
    const args = [...quick, '--check', '--simulations', 19];
    const { check } = await sepscopeJson([...args, '--workers', 2]);
    const { stdout } = await sepscope([...args, '--workers', 1, '--report', report]);
    expect(check.calibration).toMatchObject({ simulations: 19, replicates: 19 });
    for (const { answer, detail } of check.summary) {
      expect(stdout.replace(/\s+/g, ' ')).toContain(`${answer} ${detail}`);
      expect(readFileSync(report, 'utf8')).toContain(detail);
    }
  });

  test('--null reconstruction takes its tuning from the flags and reports it', async () => {
    const flags = ['--null', 'reconstruction', '--k-range', '20,30', '--energy-weights', '1,2,0.5'];
    const { reconstruction } = await sepscopeJson([...quick, ...flags]);
    expect(reconstruction).toMatchObject({ kRange: [20, 30], energyWeights: [1, 2, 0.5], neighbours: 3 });
  });

  test.each([
    [['--simulations', 99], /Add --check/],
    [['--check', '--simulations', 3], /--simulations must be a whole number from 19/],
    [['--null', 'reconstruction', '--k-range', 5], /two positive numbers, space,time/],
  ])('refuses %j', async (flags, message) => {
    expect(await sepscopeRefusal(['test', file, ...flags])).toMatch(message);
  });
});
