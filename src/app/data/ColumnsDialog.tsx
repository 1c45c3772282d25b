import { type ReadOptions, readOptionsSchema } from '../../formats/options';
import { formatCount } from '../../formats/wording';
import { useStore } from '../../kit/store';
import { amend, showDialog, withoutFlags } from '../../kit/store/data-dialog';
import { Button, Dialog, Notice, ProgressBar } from '../../kit/ui';
import { Choices } from './Choices';
import { ColumnFields } from './ColumnFields';
import styles from './data.module.css';
import { Preview } from './Preview';

const NARROWING = ['window', 'period', 'filters', 'mergeDuplicates', 'boundaries'];
const GUESSES: ReadOptions = Object.fromEntries(
  Object.keys(readOptionsSchema.shape).flatMap((key) => (NARROWING.includes(key) ? [] : [[key, undefined]])),
);

/** How the file was read, or why it was not, over a preview of it. Each change reads it again. */
export function ColumnsDialog() {
  const { refused, dataset, opening, readOptions } = useStore();
  const reading = refused?.refusal.reading ?? dataset?.reading;
  const options = refused?.request.readOptions ?? (refused ? {} : readOptions);
  const { message, question } = refused?.refusal ?? {};
  const close = () => showDialog(null);
  if (!reading) return null;
  const narrowed = refused && !question && (options.window || options.period || options.filters?.length);
  const actions = (
    <>
      <Button
        disabled={Object.keys(GUESSES).every((key) => options[key as keyof ReadOptions] === undefined)}
        onClick={() => amend(GUESSES)}
      >
        Guess again
      </Button>
      <Button variant={refused ? 'plain' : 'primary'} onClick={close}>
        {refused ? 'Cancel' : 'Done'}
      </Button>
    </>
  );
  return (
    <Dialog
      wide
      title={question ? 'One question about this file' : 'Columns'}
      onClose={close}
      actions={actions}
    >
      {message && !question && (
        <Notice
          tone="error"
          actions={
            narrowed ? (
              <Button
                small
                onClick={() => amend({ window: { kind: 'hull' }, period: undefined, filters: undefined })}
              >
                Use all events
              </Button>
            ) : undefined
          }
        >
          {withoutFlags(message).replace(/ The columns are ".*?(?:"|more)\.(?= [A-Z]|$)/, '')}{' '}
          {dataset && 'The data that were open are unchanged.'}
        </Notice>
      )}
      {message && question && (
        <div className={styles.question}>
          <p role="alert">
            {withoutFlags(message)} <strong>{question.text}</strong>
          </p>
          <Choices primary question={question} />
        </div>
      )}
      {!refused &&
        reading.offers?.map((offer) => (
          <Notice key={offer.text} actions={<Choices question={offer} />}>
            {withoutFlags(offer.text)}
          </Notice>
        ))}
      <Preview reading={reading} />
      <div className={styles.status} role="status">
        {opening.status === 'running' ? (
          <ProgressBar progress={opening.progress} />
        ) : (
          <p className="muted">
            {refused ? refused.request.sources.map(({ name }) => name).join(', ') : dataset?.name}:{' '}
            {reading.format}.{' '}
            {!refused &&
              dataset &&
              `${formatCount(dataset.pattern.t.length, 'event')}, ${formatCount(dataset.dropped, 'row')} dropped.`}
          </p>
        )}
      </div>
      <ColumnFields reading={reading} />
    </Dialog>
  );
}
