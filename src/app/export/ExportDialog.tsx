import { Check, Copy, Download } from 'lucide-react';
import { useId, useState } from 'react';
import type { ExportFile } from '../../contract/analysis';
import { possibleOn } from '../../contract/work';
import type { Dataset } from '../../formats/dataset';
import { saveFile } from '../../kit/results/save-file';
import { useDataset, useStore } from '../../kit/store';
import { openContext } from '../../kit/store/results';
import { Button, Dialog, Field, JobStatus } from '../../kit/ui';
import { useJob } from '../../kit/use-job';
import { clearSavedWork, useSaving } from '../saved/autosave';
import { linkFor } from '../saved/links';
import { choicesFor } from './choices';
import styles from './ExportDialog.module.css';

const SAVING_WORDS = {
  idle: 'Nothing is saved in this browser for these data.',
  saving: 'Saving your data and settings in this browser…',
  saved: 'Your data and settings are saved in this browser, and survive a reload.',
  failed: 'This work is not saved in this browser. Keep a project file.',
};

function ChoiceButton({ choice: { label, about }, onClick }: { choice: ExportFile; onClick(): void }) {
  const aboutId = useId();
  return (
    <button
      type="button"
      className={styles.choice}
      aria-label={label}
      aria-describedby={aboutId}
      onClick={onClick}
    >
      <Download aria-hidden />
      <strong>{label}</strong>
      <span id={aboutId}>{about}</span>
    </button>
  );
}

function Files({ dataset }: { dataset: Dataset }) {
  const [asked, setAsked] = useState<{ choice: ExportFile } | null>(null);
  const job = useJob(asked && ((options) => saveFile(asked.choice, dataset, options)), [asked]);
  return (
    <div>
      <div className={styles.choices}>
        {choicesFor(dataset).map((choice) => (
          <ChoiceButton key={choice.label} choice={choice} onClick={() => setAsked({ choice })} />
        ))}
      </div>
      <div className={styles.status}>
        <JobStatus job={job} />
        <p role="status">{job.value && `Downloaded ${job.value}`}</p>
      </div>
    </div>
  );
}

function Copyable({ label, text }: { label: string; text: string }) {
  const [copied, setCopied] = useState(false);
  async function copy(id: string) {
    // Where the browser withholds the clipboard, the selected text is ready for the keyboard.
    (document.getElementById(id) as HTMLInputElement).select();
    setCopied(
      await Promise.resolve(navigator.clipboard)
        .then((clipboard) => clipboard.writeText(text))
        .then(
          () => true,
          () => false,
        ),
    );
  }
  return (
    <Field label={label}>
      {(control) => (
        <div className={styles.copyable}>
          <input {...control} readOnly value={text} />
          <Button
            icon={copied ? Check : Copy}
            aria-label={`${copied ? 'Copied' : 'Copy'}: ${label}`}
            onClick={() => copy(control.id)}
          >
            {copied ? 'Copied' : 'Copy'}
          </Button>
        </div>
      )}
    </Field>
  );
}

function SavedWork({ onCleared }: { onCleared(): void }) {
  const { status } = useSaving();
  const [confirming, setConfirming] = useState(false);
  function clear() {
    if (!confirming) return setConfirming(true);
    onCleared();
    clearSavedWork();
  }
  return (
    <div className={styles.saved}>
      <p aria-live="polite">
        {confirming
          ? 'This closes the data and removes all saved work from this browser. Your files are not touched.'
          : SAVING_WORDS[status]}
      </p>
      <Button small onClick={clear}>
        {confirming ? 'Close and clear' : 'Clear saved work'}
      </Button>
      {confirming && (
        <Button small variant="quiet" onClick={() => setConfirming(false)}>
          Keep it
        </Button>
      )}
    </div>
  );
}

/** The commands, and for an example the link, that give the same results. */
async function repeatsOf(dataset: Dataset): Promise<{ label: string; text: string }[]> {
  const context = openContext(dataset);
  const commands = possibleOn(useStore.getState().registry, dataset).flatMap(({ command }) => command ?? []);
  const lines = await Promise.all(
    commands.map(async ({ label, line }) => ({ label, text: await line(context) })),
  );
  const link = await linkFor(context.work).catch(() => null);
  return link ? [...lines, { label: 'Link to this example with these settings', text: link }] : lines;
}

export default function ExportDialog({ onClose }: { onClose(): void }) {
  const dataset = useDataset();
  const repeats = useJob(() => repeatsOf(dataset), [dataset]).value;
  return (
    <Dialog title="Export" onClose={onClose} actions={<SavedWork onCleared={onClose} />}>
      <Files dataset={dataset} />
      {repeats?.map((repeat) => (
        <Copyable key={repeat.label} {...repeat} />
      ))}
    </Dialog>
  );
}
