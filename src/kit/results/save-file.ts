import type { ExportFile } from '../../contract/analysis';
import { possibleOn } from '../../contract/work';
import type { RunOptions } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { download, fileStem } from '../figure/download';
import { useStore } from '../store';
import { openContext } from '../store/results';

/**
 * Runs whatever the file shows and the page has not finished, then hands the file over and gives its name.
 * The first analysis that the data allow is always shown.
 */
export async function saveFile(file: ExportFile, dataset: Dataset, options: RunOptions): Promise<string> {
  const content = await file.write(
    openContext(dataset, possibleOn(useStore.getState().registry, dataset).slice(0, 1), options),
  );
  options.signal?.throwIfAborted();
  const name = fileStem(dataset.name) + file.suffix;
  download(
    name,
    new Blob(typeof content === 'string' ? [content] : [...content], { type: 'application/octet-stream' }),
  );
  return name;
}
