import * as z from 'zod/mini';
import { alphaSetting, automaticReplicatesSetting, parseWith, seedSetting } from '../../engine/schema';

export const answerSettingsSchema = z.object({
  /** Null for the numbers that suit each test and the size of the data. */
  replicates: automaticReplicatesSetting,
  seed: seedSetting,
  alpha: alphaSetting,
});

export type AnswerSettings = z.output<typeof answerSettingsSchema>;

export function parseAnswerSettings(given: unknown = {}): AnswerSettings {
  return parseWith(answerSettingsSchema, given);
}
