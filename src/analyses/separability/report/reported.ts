import type { Findings } from '../../contract';
import type { Mapped } from '../overview';
import type { TestResult } from '../result';
import type { Settings, TestWork } from '../settings';

export interface Tested extends Mapped {
  /** The chosen method under the chosen null. */
  headline: TestResult;
  /** The same method under each null of the verdict, the headline among them. */
  tests: TestResult[];
}

/** What the sections on the papers' tests are written from. */
export interface Reported extends Findings<TestWork> {
  settings: Settings;
  analysis: Tested;
}
