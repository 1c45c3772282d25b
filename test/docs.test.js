import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';

const root = fileURLToPath(new URL('../', import.meta.url));
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');

function anchorsOf(page) {
  return [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Runs a page's `sh` blocks in order, in a folder with only the examples, and gives what they print. */
async function runExamples(script) {
  const cwd = mkdtempSync(join(tmpdir(), 'sepscope-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(root, 'public/examples'), join(cwd, 'public/examples'), { recursive: true });
  const env = { ...process.env, NODE: process.execPath, CLI: join(root, 'dist/node/cli.js') };
  return promisify(execFile)('sh', ['-ec', `sepscope() { "$NODE" "$CLI" "$@"; }\n${script}`], {
    cwd,
    env,
    maxBuffer: 2 ** 28,
  });
}

describe.each(pages)('%s', (page) => {
  const text = read(page);
  const script = [...text.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join('');

  it('links only to files and headings that exist', () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  if (!script) return;
  it('has commands that run, and any table of p by null is what they print', async () => {
    const { stdout, stderr } = await runExamples(script);
    expect(stderr).not.toMatch(/error|sepscope:/);
    expect(stdout).not.toBe('');
    if (page !== 'docs/tutorial.md') return;
    const stated = [...text.matchAll(/\? +\| ([\d.]+) +\|$/gm)].map(([, p]) => p);
    expect([...stdout.matchAll(/^\S.*\. {2}p = ([\d.]+)$/gm)].slice(0, 3).map(([, p]) => p)).toEqual(stated);
  });
});

it('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});
