import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

const entry = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

/** Runs the built command. */
export function sepscope(args, options = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [entry, ...args.map(String)],
      { maxBuffer: 2 ** 28, ...options },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Runs it with --json, expects success, and returns the object. */
export async function sepscopeJson(args, options) {
  const { status, stdout, stderr } = await sepscope([...args, '--json'], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** Expects status 2 with one message and no stack trace, and returns the message. */
export async function sepscopeRefusal(args, options) {
  const { status, stdout, stderr } = await sepscope(args, options);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}
