import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faultsOf, foldersListedIn, importsIn } from '../scripts/layers.js';
import { TASKS } from '../workers/tasks';

const ORDER = ['src/low', 'src/high'];

test('an import may go only to a folder that is listed earlier', () => {
  expect(faultsOf([['src/high/a/b.ts', 'src/low/c']], ORDER)).toEqual([]);
  expect(faultsOf([['src/low/c.ts', 'src/high/a/b']], ORDER)).toEqual([
    expect.stringMatching(/listed before/),
  ]);
  expect(faultsOf([['src/new/c.ts', 'src/low/c']], ORDER)).toEqual([expect.stringMatching(/has no row/)]);
});

test('a circle of folders is found at any depth, though no file is in a circle', () => {
  const down = ['src/low/a.ts', 'src/low/inner/b'];
  const across = ['src/low/inner/c.ts', 'src/low/other/d'];
  expect(faultsOf([down, across], ORDER)).toEqual([]);
  expect(faultsOf([down, across, ['src/low/other/e.ts', 'src/low/f']], ORDER)).toHaveLength(3);
});

test('types, dynamic imports and re-exports count as imports', () => {
  expect(importsIn('src')).toEqual(
    expect.arrayContaining([
      ['src/contract/analysis.ts', 'src/engine/cache'],
      ['src/analyses/answer/analysis.ts', 'src/analyses/answer/json'],
      ['src/figures/index.ts', 'src/figures/map'],
    ]),
  );
});

test('every folder on the architecture page exists', () => {
  const listed = foldersListedIn(readFileSync('docs/architecture.md', 'utf8'));
  expect(listed).toContain('src/stats');
  expect(listed.filter((folder) => !existsSync(folder))).toEqual([]);
});

test('workers find each task under its own name', async () => {
  for (const [name, load] of Object.entries(TASKS)) expect((await load()).name).toBe(name);
});
