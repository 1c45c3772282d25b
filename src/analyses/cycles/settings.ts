import * as z from 'zod/mini';
import { alphaSetting, replicatesSetting, seedSetting } from '../../engine/schema';

export const cycleSettingsSchema = z.object({
  replicates: replicatesSetting(1999),
  seed: seedSetting,
  alpha: alphaSetting,
});

export type CycleSettings = z.output<typeof cycleSettingsSchema>;
