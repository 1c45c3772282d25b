import { type Endpoint, proxy, type Remote, wrap } from 'comlink';
import type { Host } from './host';
import { explainMemory } from './memory';
import { type JobOptions, type Runner, type Task, trackProgress } from './runner';

/** A started worker, whether the browser's or Node's. */
interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker, and calls `onFailure` if it dies. */
export type Spawn = (onFailure: (reason: string) => void) => Thread;

interface Job {
  name: string;
  shared: object;
  parts: unknown[];
  next: number;
  report(index: number, done: number): void;
  deliver(index: number, output: unknown): void;
  reject(reason: unknown): void;
}

interface Slot {
  thread: Thread;
  host: Remote<Host>;
  /** The job whose set-up the worker holds. */
  started?: { name: string; shared: WeakRef<object> };
  working?: { job: Job; index: number };
}

/** Starting workers takes the processor, so the page first gets time to show that the work has stopped. */
const REPLACE_AFTER_MS = 150;

/** Shares the parts of jobs among workers, oldest job first. Aborting a job ends the workers that are on it. */
export class Pool implements Runner {
  private slots: Slot[] = [];
  private jobs: Job[] = [];
  private keepWarm = false;
  private replacing: ReturnType<typeof setTimeout> | undefined;
  private readonly expected = new Set<string>();

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  get busy(): boolean {
    return this.jobs.length > 0;
  }

  /** Starts every worker now, and replaces aborted ones, so that no run waits for a start. */
  warm(): this {
    this.keepWarm = true;
    while (this.slots.length < this.size) this.addSlot();
    return this;
  }

  /** Has every worker, now and later, load a task's code while it is idle. */
  expect(name: string): void {
    this.expected.add(name);
    for (const slot of this.slots) preload(slot, name);
  }

  close(): void {
    this.keepWarm = false;
    clearTimeout(this.replacing);
    for (const job of this.jobs) this.stop(job, new DOMException('The workers were closed.', 'AbortError'));
    for (const slot of this.slots) this.retire(slot);
  }

  map<Shared extends object, Part, Output>(
    { name }: Task<Shared, Part, Output>,
    shared: Shared,
    parts: Part[],
    options: JobOptions<Output> = {},
  ): Promise<Output[]> {
    const { signal, onPart, discard } = options;
    let abort = () => {};
    return new Promise<Output[]>((resolve, reject) => {
      signal?.throwIfAborted();
      const outputs = new Array<Output>(discard ? 0 : parts.length);
      let left = parts.length;
      if (left === 0) return resolve(outputs);
      const report = trackProgress(parts.length, options);
      const deliver = (index: number, output: unknown) => {
        if (!discard) outputs[index] = output as Output;
        report(index, 1);
        onPart?.(output as Output, index);
        if (--left > 0) return;
        this.jobs = this.jobs.filter((other) => other !== job);
        resolve(outputs);
      };
      const job: Job = { name, shared, parts, next: 0, report, deliver, reject };
      abort = () => this.stop(job, signal?.reason);
      signal?.addEventListener('abort', abort);
      this.jobs.push(job);
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  private dispatch(): void {
    for (const job of this.jobs) {
      while (job.next < job.parts.length && this.jobs.includes(job)) {
        const idle = this.slots.filter((slot) => !slot.working);
        if (idle.length === 0 && this.slots.length >= this.size) return;
        try {
          void this.work(idle.find((slot) => holds(slot, job)) ?? idle[0] ?? this.addSlot(), job, job.next++);
        } catch (error) {
          this.stop(job, error);
        }
      }
    }
  }

  private async work(slot: Slot, job: Job, index: number): Promise<void> {
    const { name, shared } = job;
    const start = holds(slot, job) ? undefined : { name, shared };
    slot.started = { name, shared: new WeakRef(shared) };
    slot.working = { job, index };
    try {
      const output = await slot.host.run(job.parts[index], start);
      if (!this.slots.includes(slot)) return;
      slot.working = undefined;
      job.deliver(index, output);
      this.dispatch();
    } catch (error) {
      slot.working = slot.started = undefined;
      this.stop(job, error);
    }
  }

  private stop(job: Job, reason: unknown): void {
    this.jobs = this.jobs.filter((other) => other !== job);
    for (const slot of this.slots) if (slot.working?.job === job) this.retire(slot);
    job.reject(explainMemory(reason));
    // Deferred, so that the other jobs on the same signal are gone before a new worker is given one.
    queueMicrotask(() => this.dispatch());
    clearTimeout(this.replacing);
    if (this.keepWarm) this.replacing = setTimeout(() => this.warm(), REPLACE_AFTER_MS);
  }

  private addSlot(): Slot {
    const thread = this.spawn((reason) => {
      if (!this.slots.includes(slot)) return;
      this.retire(slot);
      const failure = new Error(`A background worker stopped (${reason}). Nothing was lost: try again.`);
      if (slot.working) this.stop(slot.working.job, failure);
    });
    const slot: Slot = { thread, host: wrap<Host>(thread.endpoint) };
    void slot.host.listen(proxy((done: number) => slot.working?.job.report(slot.working.index, done)));
    for (const name of this.expected) preload(slot, name);
    this.slots.push(slot);
    return slot;
  }

  private retire(slot: Slot): void {
    this.slots = this.slots.filter((other) => other !== slot);
    slot.thread.terminate();
    // A report that is already on its way must find no job.
    queueMicrotask(() => {
      slot.working = undefined;
    });
  }
}

/** A failure is left to the job that needs the code, which can report it. */
function preload({ host }: Slot, name: string): void {
  host.load(name).catch(() => {});
}

function holds({ started }: Slot, job: Job): boolean {
  return started?.name === job.name && started.shared.deref() === job.shared;
}
