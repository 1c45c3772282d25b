import type { ExportContext } from '../../contract/analysis';
import type { Computation, Lookup } from '../../engine/cache';
import { cachedSurface } from '../surface/computations';
import type { Envelope, Surface } from '../surface/result';
import { cachedTest } from './chosen-test';
import type { TestResult } from './methods/result';
import { mapNull, type Settings, verdictNulls } from './methods/settings';
import { METHOD_NAMES, NULL_WORDING } from './methods/wording';

/** With more events the lesser nulls can be slow, so they go last, and in the background. */
const MANY_EVENTS = 2000;

/** S, with the envelope test that gives its regions. */
export interface Mapped {
  surface: Surface;
  mapped: TestResult & { envelope: Envelope };
}

/** As much as is known of the chosen test. */
export interface Overview {
  surface?: Surface;
  /** The chosen method under each null of the verdict. The one under `settings.null` is the headline. */
  tests: Partial<Record<Settings['null'], TestResult>>;
  /** The envelope test under the chosen null, which gives the regions. */
  envelope?: TestResult;
}

const envelopeFor = (settings: Settings): Settings => ({
  ...settings,
  method: 'envelope',
  null: mapNull(settings),
});

export async function mappedOf({ work: { settings }, get }: ExportContext): Promise<Mapped> {
  const surface = await get(cachedSurface, settings);
  return { surface, mapped: (await get(cachedTest, envelopeFor(settings))) as Mapped['mapped'] };
}

function namedTest(settings: Settings, { get, options }: Lookup, background: boolean): Promise<TestResult> {
  const stage = `${METHOD_NAMES[settings.method]}, ${NULL_WORDING[settings.null].name}`;
  return get(cachedTest, settings, {
    background,
    onProgress: (progress) => options.onProgress?.({ ...progress, stage }),
  });
}

export const cachedOverview: Computation<Settings, Overview> = {
  id: 'overview',
  async run(settings, context) {
    let overview: Overview = { surface: await context.get(cachedSurface, settings), tests: {} };
    const many = context.dataset.pattern.t.length > MANY_EVENTS;
    const nulls = [...new Set([settings.null, ...verdictNulls(settings)])];
    for (const step of (nulls as (Settings['null'] | 'map')[]).toSpliced(many ? 1 : nulls.length, 0, 'map')) {
      context.publish(overview);
      if (step === 'map') {
        overview = { ...overview, envelope: await namedTest(envelopeFor(settings), context, false) };
      } else {
        const result = await namedTest({ ...settings, null: step }, context, many && step !== settings.null);
        overview = { ...overview, tests: { ...overview.tests, [step]: result } };
      }
    }
    return overview;
  },
};

export interface Tested extends Mapped {
  /** The chosen method under the chosen null. */
  headline: TestResult;
  /** The same method under each null of the verdict, the headline among them. */
  tests: TestResult[];
}

/** What the sections on the papers' tests are written from. */
export interface Reported extends ExportContext {
  settings: Settings;
  analysis: Tested;
}
