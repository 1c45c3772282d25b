import { Moon, Sun, Undo2, X } from 'lucide-react';
import { formatCount } from '../../formats/wording';
import { linkTo } from '../../kit/route';
import { useStore } from '../../kit/store';
import { closeDataset, openSources } from '../../kit/store/open';
import { chooseTheme, useTheme } from '../../kit/theme';
import { IconButton } from '../../kit/ui';
import { SECTIONS } from '../../kit/view';
import { ExportButton } from '../export/ExportButton';
import { OpenButton } from './OpenButton';
import styles from './shell.module.css';

export function Header({ section }: { section: string }) {
  const dataset = useStore((state) => state.dataset);
  const replaced = useStore((state) => state.replaced);
  const dark = useTheme() === 'dark';
  return (
    <header className={styles.header}>
      <a className={styles.brand} href={linkTo('')} title="Examples and recent work">
        <img src="./icon.svg" alt="" />
        Sepscope
      </a>
      <nav className={styles.sections} aria-label="Sections">
        {Object.entries(SECTIONS).map(([path, label]) => (
          <a key={path} href={linkTo(path)} aria-current={path === section ? 'true' : undefined}>
            {label}
          </a>
        ))}
      </nav>
      <p className={styles.dataset}>
        {dataset && (
          <>
            <a href={linkTo('explore')} title={dataset.name}>
              {dataset.name}
            </a>
            <span>
              {formatCount(dataset.pattern.t.length, 'event')}
              {dataset.dropped > 0 && `, ${formatCount(dataset.dropped)} left out`}
            </span>
          </>
        )}
      </p>
      {dataset && (
        <>
          {replaced && (
            <IconButton
              small
              icon={Undo2}
              label={`Return to ${replaced.name}`}
              onClick={() => void openSources(replaced.request)}
            />
          )}
          <IconButton small icon={X} label="Close these data" onClick={closeDataset} />
          <OpenButton>Open</OpenButton>
          <ExportButton />
        </>
      )}
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? 'Use the light theme' : 'Use the dark theme'}
        onClick={() => chooseTheme(dark ? 'light' : 'dark')}
      />
    </header>
  );
}
