import type { Dataset } from '../formats/dataset';
import type { Progress, Runner, RunOptions } from './runner';

/** Beyond these, the results that were used longest ago are dropped, to be computed again if asked for. */
const MOST_BYTES = 256e6;
const MOST_RESULTS = 100;

/** Anything that is worked out from a dataset and plain settings, and is worth keeping. */
export interface Computation<Settings, Result, Partial = Result> {
  id: string;
  /** What the result depends on, as plain JSON; by default all the settings. */
  key?(settings: Settings): unknown;
  /** For a result that quotes its settings, and is asked for with others of the same key. */
  restate?(result: Result, settings: Settings): Result;
  run(settings: Settings, context: Context<Partial>): Promise<Result>;
}

export interface GetOptions<Partial> extends RunOptions {
  onPartial?(partial: Partial): void;
  /** For long work that nothing else should queue behind. */
  background?: boolean;
}

/** The way to a dataset's results, for a run or an export. `get` passes on `options` by itself. */
export interface Lookup {
  dataset: Dataset;
  runner: Runner;
  options: RunOptions;
  get<S, R, P>(computation: Computation<S, R, P>, settings: NoInfer<S>, options?: GetOptions<P>): Promise<R>;
}

export interface Context<Partial> extends Lookup {
  /** Shows what there is so far to whoever waits. */
  publish(partial: Partial): void;
}

interface Run {
  result: Promise<unknown>;
  controller: AbortController;
  waiting: Set<GetOptions<unknown>>;
  partial?: unknown;
  progress?: Progress;
}

export function keyOf<S>({ id, key }: Pick<Computation<S, unknown>, 'id' | 'key'>, settings: S): string {
  const inOrder = (_: string, value: unknown) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${id} ${JSON.stringify(key ? key(settings) : settings, inOrder)}`;
}

/** The typed arrays in a value, less those in `counted`. */
function bytesIn(value: unknown, counted: Set<unknown>): number {
  if (typeof value !== 'object' || value === null || counted.has(value)) return 0;
  counted.add(value);
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value).reduce((sum: number, part) => sum + bytesIn(part, counted), 0);
}

/** The results of one dataset, keyed by value. Those who ask for the same one at once share a single run. */
export class ResultCache {
  /** Most recently used last. Each result is held under the settings that it was asked for with. */
  private readonly kept = new Map<string, Map<string, unknown>>();
  private readonly running = new Map<string, Run>();

  constructor(
    readonly dataset: Dataset,
    private readonly runner: Runner,
    private readonly backgroundRunner = runner,
  ) {}

  /** The result, if it is known. The same settings give the same object. */
  peek<S, R, P>(computation: Computation<S, R, P>, settings: NoInfer<S>): R | undefined {
    const key = keyOf(computation, settings);
    const versions = this.kept.get(key) as Map<string, R> | undefined;
    if (!versions) return undefined;
    this.kept.delete(key);
    this.kept.set(key, versions);
    const [first] = versions.values();
    const asked = JSON.stringify(settings);
    if (computation.restate && !versions.has(asked))
      versions.set(asked, computation.restate(first, settings));
    return versions.get(asked) ?? first;
  }

  /** A run is stopped once all who wait for it have aborted. */
  async get<S, R, P>(
    computation: Computation<S, R, P>,
    settings: NoInfer<S>,
    options: GetOptions<P> = {},
  ): Promise<R> {
    options.signal?.throwIfAborted();
    const known = this.peek(computation, settings);
    if (known !== undefined) return known;
    const key = keyOf(computation, settings);
    const run = this.running.get(key) ?? this.start(key, computation, settings, options.background);
    const result = await this.waitFor(key, run, { ...options } as GetOptions<unknown>);
    return this.peek(computation, settings) ?? (result as R);
  }

  lookup(options: RunOptions = {}, background = false): Lookup {
    return {
      dataset: this.dataset,
      runner: background ? this.backgroundRunner : this.runner,
      options,
      get: (computation, settings, own) =>
        this.get(computation, settings, { ...options, background, ...own }),
    };
  }

  private start<S, R, P>(
    key: string,
    computation: Computation<S, R, P>,
    settings: S,
    background?: boolean,
  ): Run {
    const controller = new AbortController();
    const onProgress = (progress: Progress) => {
      run.progress = progress;
      for (const each of run.waiting) each.onProgress?.(progress);
    };
    const publish = (partial: P) => {
      run.partial = partial;
      for (const each of run.waiting) each.onPartial?.(partial);
    };
    const context = { ...this.lookup({ signal: controller.signal, onProgress }, background), publish };
    const result = Promise.resolve()
      .then(() => computation.run(settings, context))
      .then((value) => {
        controller.signal.throwIfAborted();
        this.keep(key, JSON.stringify(settings), value);
        return value;
      })
      .finally(() => this.end(key, run));
    const run: Run = { result, controller, waiting: new Set() };
    this.running.set(key, run);
    return run;
  }

  private waitFor(key: string, run: Run, waiter: GetOptions<unknown>): Promise<unknown> {
    const { signal } = waiter;
    let leave = () => {};
    return new Promise((resolve, reject) => {
      leave = () => {
        run.waiting.delete(waiter);
        reject(signal?.reason);
        // Deferred, so that a request which replaces this one can take over the run, or the parts that it shares.
        setTimeout(() => run.waiting.size === 0 && this.end(key, run));
      };
      signal?.addEventListener('abort', leave);
      run.waiting.add(waiter);
      if (run.progress) waiter.onProgress?.(run.progress);
      if (run.partial !== undefined) waiter.onPartial?.(run.partial);
      run.result.then(resolve, reject);
    }).finally(() => signal?.removeEventListener('abort', leave));
  }

  /** Aborting a run that has failed stops whatever else it had begun. */
  private end(key: string, run: Run): void {
    if (this.running.get(key) === run) this.running.delete(key);
    run.controller.abort();
  }

  private keep(key: string, settings: string, result: unknown): void {
    this.kept.set(key, new Map([[settings, result]]));
    const counted = new Set<unknown>(Object.values(this.dataset.pattern));
    let bytes = 0;
    for (const [age, [other, versions]] of [...this.kept].reverse().entries()) {
      const own = bytesIn([...versions.values()], counted);
      if (age === 0 || (age < MOST_RESULTS && bytes + own <= MOST_BYTES)) bytes += own;
      else this.kept.delete(other);
    }
  }
}
