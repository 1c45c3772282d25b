import { Fragment } from 'react';
import { quoted } from '../../../exports/command';
import type { Values } from '../../../stats/models/core/model';
import styles from './simulate.module.css';

export function setFlags(values: Values = {}): string[] {
  return Object.entries(values).map(([name, value]) =>
    name === 'formula' ? `--intensity ${quoted(String(value))}` : `--set ${name}=${value}`,
  );
}

export function CommandLine({ words }: { words: (string | false | undefined)[] }) {
  return (
    <p className={styles.command}>
      The same from a terminal:{' '}
      <code>
        sepscope
        {words.filter(Boolean).map((word) => (
          <Fragment key={String(word)}>
            {' '}
            <span>{word}</span>
          </Fragment>
        ))}
      </code>
    </p>
  );
}
