import { Film } from 'lucide-react';
import { useState } from 'react';
import { download } from '../../../kit/figure';
import { fileStem } from '../../../kit/figure/download';
import { Dialog, IconButton, JobStatus } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import type { Scene } from '../figures';

/** Saves the slices on show. */
export function GifButton({ scene }: { scene: Scene }) {
  const [asked, ask] = useState<Scene | null>(null);
  const job = useJob(
    asked &&
      (async (options) => {
        const bytes = await (await import('./slices-gif')).slicesGif(asked, options);
        download(
          `${fileStem(asked.picture.dataset.name)}-slices.gif`,
          new Blob([bytes], { type: 'image/gif' }),
        );
        ask(null);
      }),
    [asked],
  );
  return (
    <>
      <IconButton small icon={Film} label="Save the slices as a GIF" onClick={() => ask(scene)} />
      {asked && (
        <Dialog title="Making the GIF" onClose={() => ask(null)}>
          <JobStatus job={job} />
        </Dialog>
      )}
    </>
  );
}
