import { MessageChannel } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { expect, it, vi } from 'vitest';
import { Pool } from '../../src/engine/pool';

/** A pool whose workers double numbers, hang on 0 and throw on −1. */
function mockPool(size) {
  const threads = [];
  const pool = new Pool((fail) => {
    const { port1, port2 } = new MessageChannel();
    const thread = { fail, starts: 0, hanging: false, ended: false };
    const run = (part, job) => {
      if (job) thread.starts++;
      if (part < 0) throw Object.assign(new Error('Bad part.'), { name: 'InputError' });
      thread.hanging = part === 0;
      return thread.hanging ? new Promise(() => {}) : 2 * part;
    };
    expose({ listen() {}, run }, nodeEndpoint(port2));
    threads.push(thread);
    const terminate = () => {
      thread.ended = true;
      port1.close();
    };
    return { endpoint: nodeEndpoint(port1), terminate };
  }, size);
  return { pool, threads };
}

const task = { name: 'double' };

it('map returns outputs in order, and sets a job up once on each worker even when it resumes', async () => {
  const { pool, threads } = mockPool(2);
  const [shared, done] = [{}, []];
  expect(
    await pool.map(task, shared, [1, 2, 3, 4], { onProgress: (progress) => done.push(progress.done) }),
  ).toEqual([2, 4, 6, 8]);
  expect(await pool.map(task, shared, [5, 6])).toEqual([10, 12]);
  expect(done).toEqual([0, 0.25, 0.5, 0.75, 1]);
  expect(threads.map(({ starts }) => starts)).toEqual([1, 1]);
  pool.close();
});

it("aborting ends the job's workers at once, and a waiting job goes on", async () => {
  const { pool, threads } = mockPool(2);
  const controller = new AbortController();
  const stuck = pool.map(task, {}, [0, 0, 0], { signal: controller.signal });
  const waiting = pool.map(task, {}, [7]);
  controller.abort();
  expect(threads.map(({ ended }) => ended)).toEqual([true, true]);
  await expect(stuck).rejects.toMatchObject({ name: 'AbortError' });
  expect(await waiting).toEqual([14]);
  pool.close();
});

it('a worker that dies fails its job with a message, and a retry works', async () => {
  const { pool, threads } = mockPool(1);
  const job = pool.map(task, {}, [0]);
  await vi.waitUntil(() => threads[0].hanging);
  threads[0].fail('exit code 1');
  await expect(job).rejects.toThrow(/worker stopped \(exit code 1\).*try again/);
  const greedy = pool.map(task, {}, [0]);
  await vi.waitUntil(() => threads[1].hanging);
  threads[1].fail('JS heap out of memory');
  await expect(greedy).rejects.toThrow(/not enough memory/);
  expect(await pool.map(task, {}, [3])).toEqual([6]);
  pool.close();
});

it("a task's error keeps its name and message", async () => {
  const { pool } = mockPool(1);
  await expect(pool.map(task, {}, [1, -1, 2])).rejects.toMatchObject({
    name: 'InputError',
    message: 'Bad part.',
  });
  expect(await pool.map(task, {}, [3])).toEqual([6]);
  pool.close();
});
