import { Film } from 'lucide-react';
import { useState } from 'react';
import { download } from '../../../app/figure';
import { Dialog, IconButton, JobStatus } from '../../../app/ui';
import { useJob } from '../../../app/use-job';
import { fileStem } from '../../../exports/file-name';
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
