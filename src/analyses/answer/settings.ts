import * as z from 'zod/mini';
import { alphaSetting, parseWith, seedSetting, wholeNumber } from '../../engine/schema';

export const answerSettingsSchema = z.object({
  /** Null for the numbers that suit each test and the size of the data. */
  replicates: z._default(z.nullable(wholeNumber('The number of replicates', 1, 19_999)), null),
  seed: seedSetting,
  alpha: alphaSetting,
});

export type AnswerSettings = z.output<typeof answerSettingsSchema>;

export function parseAnswerSettings(given: unknown = {}): AnswerSettings {
  return parseWith(answerSettingsSchema, given);
}
