import { type KeyboardEvent, useId, useState } from 'react';
import { findSystems } from '../../engine/read';
import { systemLabel } from '../../formats/coordinate-system';
import { systemOf } from '../../formats/earth';
import type { Match } from '../../formats/systems/find';
import { reader } from '../../kit/pool';
import { useStore } from '../../kit/store';
import { amend } from '../../kit/store/data-dialog';
import { Field } from '../../kit/ui';
import { useJob } from '../../kit/use-job';
import styles from './SystemField.module.css';

const ARROWS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** A search box for the coordinate system. `given` is the user's present choice. */
export function SystemField({ given }: { given?: string }) {
  const dataset = useStore((state) => (state.refused ? null : state.dataset));
  const [typed, setTyped] = useState<string | null>(null);
  const [active, setActive] = useState(0);
  const list = useId();
  const text = typed?.trim() ?? '';
  // A search is short, and is left to finish: to abort it would end the worker that holds the index.
  const search = () => {
    const box = dataset?.pattern.window.box;
    return findSystems(text, box && [(box[0] + box[1]) / 2, (box[2] + box[3]) / 2], reader);
  };
  const job = useJob<Match[]>(text.length > 1 ? search : null, [text]);
  const matches = (text.length > 1 && job.latest) || [];
  const system = dataset && systemOf(dataset.frame);

  const choose = (crs: string | undefined) => {
    setTyped(null);
    if (crs !== given) void amend({ crs, ...(crs && { coordinates: undefined }) });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (typed === null) return;
    if (event.key in ARROWS)
      setActive((active + ARROWS[event.key] + matches.length) % Math.max(1, matches.length));
    else if (event.key === 'Escape') setTyped(null);
    // Text that is no match may be a whole definition, and the reader judges it.
    else if (event.key === 'Enter') choose(job.value?.[active]?.code ?? (text || undefined));
    else return;
    event.preventDefault();
  };
  const status =
    job.status === 'failed'
      ? 'The list of systems could not be loaded.'
      : job.value?.length === 0 && 'No system has those words.';
  return (
    <div className={styles.search}>
      <Field label="Coordinate system" aside={system && !given && 'from the file'}>
        {(control) => (
          <input
            {...control}
            role="combobox"
            aria-autocomplete="list"
            aria-expanded={matches.length > 0}
            aria-controls={list}
            aria-activedescendant={matches[active] && `${list}-${active}`}
            autoComplete="off"
            spellCheck={false}
            placeholder="Search by name, country or EPSG code"
            value={typed ?? (system ? systemLabel(system) : (given ?? ''))}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => {
              setTyped(target.value);
              setActive(0);
            }}
            onBlur={() => (typed === '' ? choose(undefined) : setTyped(null))}
            onKeyDown={onKeyDown}
          />
        )}
      </Field>
      <div
        id={list}
        role="listbox"
        aria-label="Coordinate systems"
        className={styles.matches}
        hidden={matches.length === 0}
      >
        {matches.map(({ code, name, area, fits }, i) => (
          <div
            key={code}
            id={`${list}-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === active}
            ref={i === active ? (option) => option?.scrollIntoView({ block: 'nearest' }) : undefined}
            // Before the box loses the focus, which would close the list.
            onMouseDown={(event) => {
              event.preventDefault();
              choose(code);
            }}
          >
            {name}
            <small>{[code, area, fits && 'fits these coordinates'].filter(Boolean).join(' · ')}</small>
          </div>
        ))}
      </div>
      {status && (
        <p role="status" className={styles.status}>
          {status}
        </p>
      )}
    </div>
  );
}
