import type { Source } from '../formats/dataset';
import { singleTask } from './runner';

export const boundariesTask = singleTask('read-boundaries', async ({ files }: { files: Source[] }) =>
  (await import('../formats/names/boundary-file')).readBoundaries(files),
);
