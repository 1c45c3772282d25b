import type { Command } from 'commander';
import { inlineRunner } from '../engine/inline';
import type { Pool } from '../engine/pool';
import type { Progress, Runner, RunOptions } from '../engine/runner';
import { parseWith, wholeNumber } from '../engine/schema';
import { asNumber } from '../node/input';
import { nodePool } from '../node/pool';

export interface RunFlags {
  workers?: string;
  json?: boolean;
}

export function addRunOptions(command: Command): Command {
  return command
    .option('--workers <n>', "worker threads (default: the machine's cores, up to 8)")
    .option('--json', 'print one JSON object');
}

let shown = '';

function showProgress({ stage, done, secondsLeft }: Progress): void {
  const left = secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`;
  const line = `${stage}: ${Math.floor(done * 100)}%${left}`;
  if (line !== shown) process.stderr.write(`\r\x1b[K${line}`);
  shown = line;
}

/** A command's own thread has nothing else to do, so it takes one undivided job at a time and saves the copying. */
function withThisThread(pool: Pool): Runner {
  const inline = inlineRunner();
  let busy = false;
  return {
    map(task, shared, parts, options) {
      if (busy || pool.busy || options?.alongside || parts.length !== 1)
        return pool.map(task, shared, parts, options);
      busy = true;
      return inline.map(task, shared, parts, options).finally(() => {
        busy = false;
      });
    },
  };
}

/** Runs `work` with a pool of workers, and with progress where standard error is a terminal. Unless `warm`, they start on demand. They load the `expected` tasks' code meanwhile. */
export async function withWorkers<T>(
  { workers }: RunFlags,
  work: (runner: Runner, options: RunOptions) => Promise<T>,
  { warm = true, expected = [] as string[] } = {},
): Promise<T> {
  const size =
    workers === undefined ? undefined : parseWith(wholeNumber('--workers', 1, 256), asNumber(workers));
  const pool = nodePool(size);
  for (const name of expected) pool.expect(name);
  if (warm) pool.warm();
  try {
    return await work(withThisThread(pool), process.stderr.isTTY ? { onProgress: showProgress } : {});
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    pool.close();
  }
}
