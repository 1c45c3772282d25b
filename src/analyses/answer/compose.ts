// The order of the answer's work: the tests decide whether the map changes, the findings say what happened, and all
// that the user reads is made from those.
import type { Context, Lookup } from '../../engine/cache';
import type { Dataset } from '../../formats/dataset';
import { isInputError } from '../../stats/input-error';
import { cachedFamilies } from '../clustering/clustering';
import { cachedCycles, isOnlyTimeZones } from '../cycles/cycles';
import { cycleSettingsSchema } from '../cycles/settings';
import { findFindings } from '../findings/search';
import { findHotspots } from '../hotspots/search';
import { parseHotspotSettings } from '../hotspots/settings';
import { cachedLasting } from '../lasting/lasting';
import { cachedMaps } from '../maps/analysis';
import { beyondFaults, withRecording } from '../recording/recording';
import { amongTested, testedLookup } from '../recording/treat';
import { prefaceOf } from '../recording/wording';
import { measureSize, withoutFollowers } from '../size/size';
import { checkedPattern } from '../surface/smoothing';
import { evidenceOf } from './evidence';
import { cachedLinked, cachedShuffles } from './linked';
import type { Answer, Parts } from './result';
import { headlineOf, sentencesOf } from './sentences';
import type { AnswerSettings } from './settings';
import { acceptedCycles, findingsOf, isLinked, tooFewReplicates, verdictOf } from './verdict';

function warningsOf(parts: Parts): string[] {
  const { scan, settings } = parts;
  if (!tooFewReplicates(parts)) return scan.warnings;
  return [
    `With ${scan.replicates} replicates nothing can be found at the level ${settings.alpha}. Use more replicates.`,
  ];
}

export function assemble(parts: Parts, dataset: Dataset): Answer {
  const verdict = verdictOf(parts, dataset.pattern);
  return {
    ...parts,
    complete: parts.size !== null,
    verdict,
    preface: prefaceOf(parts.recording),
    headline: headlineOf(verdict, parts, dataset),
    sentences: sentencesOf(verdict, parts, dataset),
    findings: findingsOf(parts),
    hotspots: isLinked(parts) ? beyondFaults(parts.scan.hotspots, dataset) : [],
    evidence: evidenceOf(verdict, parts, dataset),
    warnings: warningsOf(parts),
  };
}

/** All that the verdict and the findings rest on. */
export async function firstParts(settings: AnswerSettings, recorded: Lookup): Promise<Parts> {
  const { dataset, runner, options } = recorded;
  const { seed, alpha, replicates } = settings;
  checkedPattern(dataset.pattern);
  const lookup = await testedLookup(recorded, seed);
  const { get } = lookup;
  const [shuffled, families, lasting, cycles] = await Promise.all([
    get(cachedShuffles, settings),
    get(cachedFamilies, settings),
    get(cachedLasting, settings),
    get(cachedCycles, cycleSettingsSchema.parse({ seed, alpha, replicates: replicates ?? undefined })),
  ]);
  const onlyTimeZones = await isOnlyTimeZones(cycles, lookup);
  const accepted = acceptedCycles(cycles).map(({ cycle, adjustedP }) => [cycle, adjustedP]);
  const tested = {
    ...{ settings: parseHotspotSettings(settings), shuffled, families, lasting },
    acceptedCycles: Object.fromEntries(accepted),
    ignoredCycle: onlyTimeZones ? ('day' as const) : undefined,
  };
  const [search, scan, linked] = await Promise.all([
    findFindings(tested, lookup),
    findHotspots(dataset, tested.settings, runner, options, lookup === recorded ? shuffled : undefined),
    get(cachedLinked, settings),
  ]);
  const clustering = families?.clustering ?? null;
  return {
    settings,
    scan,
    linked,
    lasting,
    cycles,
    onlyTimeZones,
    clustering,
    ...(await withRecording(search, isLinked({ linked, settings }), seed, recorded)),
    size: null,
    maps: null,
  };
}

export async function sizeOf(parts: Parts, recorded: Lookup) {
  const { seed } = parts.settings;
  const lookup = await testedLookup(recorded, seed);
  const families = await lookup.get(cachedFamilies, { seed });
  const events = await amongTested(findingsOf(parts), recorded, seed);
  return measureSize(lookup, seed, families ? withoutFollowers(families, events, seed) : undefined);
}

async function mapsOf(parts: Parts, { get }: Lookup) {
  // More maps would only follow the everyday clusters.
  if (!isLinked(parts) || (parts.clustering && findingsOf(parts).length === 0)) return null;
  return get(cachedMaps, parts.settings).catch((error) => {
    // A handful of events can be linked, and yet too few to hold any out.
    if (isInputError(error)) return null;
    throw error;
  });
}

export async function answerOf(settings: AnswerSettings, context: Context<Answer>): Promise<Answer> {
  const parts = await firstParts(settings, context);
  context.publish(assemble(parts, context.dataset));
  const [maps, size] = await Promise.all([mapsOf(parts, context), sizeOf(parts, context)]);
  return assemble({ ...parts, size, maps }, context.dataset);
}
