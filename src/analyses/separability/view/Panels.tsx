import { RotateCcw } from 'lucide-react';
import { useDataset, useStore } from '../../../kit/store';
import { Button } from '../../../kit/ui';
import { parseSettings } from '../methods/settings';
import { EnvelopePanel } from './EnvelopePanel';
import styles from './panels.module.css';
import { SmoothingPanel } from './SmoothingPanel';
import { changeSettings } from './settings';
import { TestPanel } from './TestPanel';

const DEFAULTS = parseSettings();

/** The settings of the papers' tests, as `<Disclosure section>` panels. */
export default function Panels() {
  const placed = useDataset().frame.space.kind !== 'none';
  const changed = useStore((state) => JSON.stringify(state.settings) !== JSON.stringify(DEFAULTS));
  if (!placed) return null;
  return (
    <>
      <SmoothingPanel />
      <TestPanel />
      <EnvelopePanel />
      <div className={styles.foot}>
        <Button small icon={RotateCcw} disabled={!changed} onClick={() => changeSettings(DEFAULTS)}>
          Default settings
        </Button>
      </div>
    </>
  );
}
