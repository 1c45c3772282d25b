import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatCount } from '../../formats/wording';
import { Button, IconButton } from '../../kit/ui';
import { removeSavedWork, reopenWork, useSaving } from './autosave';
import { isExample } from './links';
import styles from './RecentWork.module.css';
import { type Entry, listWork } from './storage';
import { heldIds } from './tab';

const FIRST_SHOWN = 3;
const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

type Listed = Entry & { held: boolean };

/** The user's own data come first, so that a look at the examples does not push them out of sight. */
async function recentWork(): Promise<Listed[]> {
  const [entries, held] = await Promise.all([listWork(), heldIds()]);
  return entries
    .map((entry) => ({ ...entry, held: held.includes(entry.id) }))
    .sort((a, b) => Number(isExample(a.name)) - Number(isExample(b.name)));
}

/** Read again after this tab has changed the store, and when the user comes back from another. */
function useRecentWork(): Listed[] {
  const [entries, setEntries] = useState<Listed[]>([]);
  useEffect(() => {
    const read = () => void recentWork().then(setEntries, () => {});
    read();
    const unsubscribe = useSaving.subscribe(read);
    addEventListener('focus', read);
    return () => {
      unsubscribe();
      removeEventListener('focus', read);
    };
  }, []);
  return entries;
}

function Row({ entry }: { entry: Listed }) {
  const { id, name, events, usedAt, held } = entry;
  const facts = [events && formatCount(events, 'event'), held ? 'open in another tab' : when.format(usedAt)];
  return (
    <li>
      <button type="button" className={styles.open} title={name} onClick={() => void reopenWork(id)}>
        <strong>{name}</strong>
        <span>{facts.filter(Boolean).join(' · ')}</span>
      </button>
      {!held && (
        <IconButton small icon={Trash2} label={`Remove ${name}`} onClick={() => removeSavedWork(entry)} />
      )}
    </li>
  );
}

/** The work saved in this browser, to reopen or remove. */
export function RecentWork() {
  const entries = useRecentWork();
  const [all, setAll] = useState(false);
  if (entries.length === 0) return null;
  return (
    <section className={styles.recent} aria-label="Recent work">
      <div className={styles.head}>
        <h2>Recent work</h2>
        {entries.length > FIRST_SHOWN && (
          <Button small variant="link" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? 'Show fewer' : `Show all ${entries.length}`}
          </Button>
        )}
      </div>
      <ul>
        {entries.slice(0, all ? undefined : FIRST_SHOWN).map((entry) => (
          <Row key={entry.id} entry={entry} />
        ))}
      </ul>
    </section>
  );
}
