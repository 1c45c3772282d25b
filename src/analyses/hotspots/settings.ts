import * as z from 'zod/mini';
import { alphaSetting, automaticReplicatesSetting, parseWith, seedSetting } from '../../engine/schema';

const flag = (label: string) => z._default(z.boolean({ error: `${label} must be true or false` }), false);

/** A number, or null for none. */
function limit(error: string, check: typeof z.positive) {
  return z._default(z.nullable(z.number({ error }).check(check({ error }))), null);
}

export const hotspotSettingsSchema = z.object({
  /** Search every disc and period, as SaTScan does. */
  exhaustive: flag('Exhaustive'),
  /** In the plane's unit: kilometres for longitudes and latitudes. */
  maxRadius: limit('The largest radius must be a number, 0 or more', z.nonnegative),
  /** In the unit of time: days for dates. */
  maxDuration: limit('The longest duration must be a positive number', z.positive),
  timeStep: limit('The time step must be a positive number', z.positive),
  /** Only periods that reach the end of the data. */
  ongoing: flag('Ongoing'),
  /** Look for deficits too. */
  cold: flag('Cold'),
  /** Null for a number that suits the size of the data. */
  replicates: automaticReplicatesSetting,
  seed: seedSetting,
  alpha: alphaSetting,
});

export type HotspotSettings = z.output<typeof hotspotSettingsSchema>;

export function parseHotspotSettings(given: unknown = {}): HotspotSettings {
  return parseWith(hotspotSettingsSchema, given);
}

/** The search that the answer makes, with the same seed, level and replicates. */
export const usualSearch = ({ seed, alpha, replicates }: HotspotSettings) =>
  parseHotspotSettings({ seed, alpha, replicates });

export const isUsualSearch = (settings: HotspotSettings) =>
  JSON.stringify(settings) === JSON.stringify(usualSearch(settings));
