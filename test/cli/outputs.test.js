import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

const WINDOW = 'POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))';
let folder;
let outputs;
const at = (name) => join(folder, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');
const listed = () => fs.readdirSync(folder, { recursive: true }).sort();

beforeEach(async () => {
  folder = fs.mkdtempSync(join(tmpdir(), 'sepscope-'));
  fs.writeFileSync(at('old'), WINDOW);
  // The claims last as long as a command does.
  vi.resetModules();
  outputs = { ...(await import('../../src/node/outputs')), ...(await import('../../src/node/claims')) };
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

function* failing() {
  yield 'half';
  throw new Error('No more.');
}

describe('the writer', () => {
  it('keeps the mode of a file, and writes through links, dangling or not', async () => {
    fs.chmodSync(at('old'), 0o660);
    fs.symlinkSync('old', at('link'));
    fs.symlinkSync('new', at('dangling'));
    await outputs.writeOutput(['a', new Uint8Array([98])], at('link'));
    await outputs.writeOutput('c', at('dangling'));
    expect([read('old'), read('new'), fs.statSync(at('old')).mode & 0o777]).toEqual(['ab', 'c', 0o660]);
    expect(['link', 'dangling'].map((name) => fs.readlinkSync(at(name)))).toEqual(['old', 'new']);
  });

  it('leaves files and folders as they were after an error', async () => {
    await expect(
      outputs.writeFolder(folder, [
        ['old', 'new'],
        ['b', failing()],
      ]),
    ).rejects.toThrow('No more.');
    await expect(outputs.writeFolder(at('x/y'), [['a', failing()]])).rejects.toThrow('No more.');
    await expect(outputs.writeOutput(failing(), at('c'))).rejects.toThrow('No more.');
    expect([listed(), read('old')]).toEqual([['old'], WINDOW]);
  });

  it('refuses an input under any name, whether or not it was claimed', async () => {
    fs.linkSync(at('old'), at('hard'));
    fs.symlinkSync('old', at('soft'));
    outputs.noteInput(at('old'));
    for (const name of ['old', 'hard', 'soft'])
      await expect(outputs.writeOutput('x', at(name))).rejects.toThrow('is an input');
    await expect(outputs.writeFolder(folder, [['old', 'x']])).rejects.toThrow('is an input');
    expect(read('old')).toBe(WINDOW);
  });

  it('refuses two outputs in one place, unless that is a device', async () => {
    fs.symlinkSync('.', at('here'));
    outputs.claimFile(at('a.svg'), '--report');
    expect(() => outputs.claimFile(at('here/a.svg'), '--grid')).toThrow('the output of --report');
    expect(() => outputs.claimFolder(at('a.svg'), '--figures')).toThrow('the output of --report');
    await expect(outputs.writeFolder(folder, [['a.svg', 'x']])).rejects.toThrow('the output of --report');
    await outputs.writeOutput('x', '/dev/null');
    await outputs.writeOutput('y', '/dev/null');
    expect(fs.statSync('/dev/null').isCharacterDevice()).toBe(true);
  });

  it('says early what is wrong with a path', () => {
    expect(() => outputs.claimFile(folder)).toThrow('it is a folder');
    expect(() => outputs.claimFile(at('no/a'))).toThrow('there is no folder');
    expect(() => outputs.claimFolder(at('old'))).toThrow('it is a file');
    expect(() => outputs.claimFile('--json', '--output')).toThrow('needs the name of a file');
  });
});

it('no other module opens files, so none can pass the guard by', () => {
  const sources = import.meta.glob('../../src/**/*.{ts,tsx}');
  const withFiles = Object.keys(sources)
    .map((path) => path.replace('../../', ''))
    .filter((path) => /['"](node:)?fs(\/promises)?['"]/.test(fs.readFileSync(path, 'utf8')));
  expect(withFiles).toEqual([
    'src/cli/site-server.ts',
    'src/node/claims.ts',
    'src/node/input.ts',
    'src/node/outputs.ts',
  ]);
});

describe('a command', () => {
  const entry = resolve('dist/node/cli.js');
  const simulate = `"${process.execPath}" "${entry}" simulate poisson-burst`;
  const shell = (line) => spawnSync('sh', ['-c', line], { cwd: folder, encoding: 'utf8' });

  it.each([
    [`${simulate} --window old --output old`, 'is an input'],
    [`${simulate} --window - --output old < old`, 'is an input'],
    [`"${process.execPath}" "${entry}" test - --regions-csv old < old`, 'is an input'],
    [`${simulate} --window old >> old`, 'is an input'],
    [`ulimit -f 1; ${simulate} --output old`, 'larger than this disk or account allows'],
  ])('keeps the old file, and says why (%#)', (line, cause) => {
    const { status, stderr } = shell(line);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect([listed(), read('old')]).toEqual([['old'], WINDOW]);
  });

  it('writes to /dev/stdout and to a named pipe', () => {
    shell(
      `${simulate} --output /dev/stdout >> old; mkfifo pipe; cat pipe > got & ${simulate} --output pipe; wait`,
    );
    expect(read('got')).toMatch(/^x,y,t/);
    expect(read('old')).toContain(`${WINDOW}${read('got')}Wrote`);
  });

  it.each(['SIGINT', 'SIGTERM'])('keeps the old file on %s', async (signal) => {
    const args = ['simulate', 'poisson-burst', '--set', 'events=300000', '--output', 'old'];
    const child = spawn(process.execPath, [entry, ...args], { cwd: folder });
    const watcher = fs.watch(folder).once('change', () => child.kill(signal));
    const [, endedBy] = await once(child, 'exit');
    watcher.close();
    expect([endedBy, listed(), read('old')]).toEqual([signal, ['old'], WINDOW]);
  });
});
