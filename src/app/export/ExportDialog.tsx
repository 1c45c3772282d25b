import { Check, Copy, Download } from 'lucide-react';
import { useId, useState } from 'react';
import { commandFor, marksCommandFor } from '../../analyses/command';
import type { Findings } from '../../analyses/findings';
import { isOffered } from '../../work/files';
import { clearSavedWork, useSaving } from '../saved/autosave';
import { linkFor } from '../saved/links';
import { useDataset } from '../store';
import { Button, Dialog, Field, JobStatus } from '../ui';
import { useJob } from '../use-job';
import { CHOICES, type Choice, saveChoice } from './choices';
import styles from './ExportDialog.module.css';
import { presentFindings } from './gather';

const SAVING_WORDS = {
  idle: 'Nothing is saved in this browser for these data.',
  saving: 'Saving your data and settings in this browser…',
  saved: 'Your data and settings are saved in this browser, and survive a reload.',
  failed: 'This work is not saved in this browser. Keep a project file.',
};

function ChoiceButton({ choice: { label, about }, onClick }: { choice: Choice; onClick(): void }) {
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

function Files({ findings }: { findings: Findings }) {
  const [asked, setAsked] = useState<{ choice: Choice } | null>(null);
  const job = useJob(asked && ((options) => saveChoice(asked.choice, findings, options)), [asked]);
  return (
    <div>
      <div className={styles.choices}>
        {CHOICES.filter((choice) => isOffered(choice, findings)).map((choice) => (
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

export default function ExportDialog({ onClose }: { onClose(): void }) {
  const findings = presentFindings(useDataset());
  const link = useJob(() => linkFor(findings), [findings.dataset, findings.settings]).value;
  return (
    <Dialog title="Export" onClose={onClose} actions={<SavedWork onCleared={onClose} />}>
      <Files findings={findings} />
      {findings.dataset.frame.space.kind !== 'none' && (
        <Copyable label="The same test as a command" text={commandFor(findings, findings.settings)} />
      )}
      {findings.dataset.mark && findings.marks && (
        <Copyable label="The test of marks as a command" text={marksCommandFor(findings, findings.marks)} />
      )}
      {link && <Copyable label="Link to this example with these settings" text={link} />}
    </Dialog>
  );
}
