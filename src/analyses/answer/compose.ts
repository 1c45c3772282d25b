import type { Context } from '../../engine/cache';
import { isInputError } from '../../stats/input-error';
import { cachedCycles } from '../cycles/cached';
import { cycleSettingsSchema } from '../cycles/settings';
import { cachedMaps } from '../maps/cached';
import { cachedSize } from '../size/cached';
import { checkedPattern } from '../surface/smoothing';
import { assemble } from './assemble';
import { cachedLasting, cachedLinked } from './cached';
import type { Answer, Parts } from './result';
import { scanFor } from './run';
import type { AnswerSettings } from './settings';
import { isLinked } from './verdict';

/** Asks the five questions. The hot spots have the workers first, since they are shown first. */
export async function answerOf(settings: AnswerSettings, context: Context<Answer>): Promise<Answer> {
  const { dataset, get, publish } = context;
  const { seed, alpha, replicates } = settings;
  checkedPattern(dataset.pattern);
  const scan = await scanFor(settings, context);
  let parts: Parts = { settings, scan, linked: null, lasting: null, cycles: null, size: null, maps: null };
  publish(assemble(parts, dataset, false));

  const fitMaps = () =>
    get(cachedMaps, { seed }).catch((error) => {
      // A handful of events can be linked, and yet too few to hold any out.
      if (isInputError(error)) return null;
      throw error;
    });
  const linking = get(cachedLinked, settings);
  const judging = Promise.all([
    linking,
    get(cachedLasting, settings),
    get(cachedCycles, cycleSettingsSchema.parse({ seed, alpha, replicates: replicates ?? undefined })),
    get(cachedSize, { seed }),
  ]).then(([linked, lasting, cycles, size]) => {
    parts = { ...parts, linked, lasting, cycles, size };
    publish(assemble(parts, dataset, false));
  });
  const fitting = linking.then((linked) => (isLinked({ ...parts, linked }) ? fitMaps() : null));
  const [maps] = await Promise.all([fitting, judging]);
  return assemble({ ...parts, maps }, dataset, true);
}
