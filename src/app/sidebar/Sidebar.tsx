import { RotateCcw } from 'lucide-react';
import { MarksPanels } from '../../analyses/marks/view/MarksPanels';
import { parseSettings } from '../../analyses/separability/settings';
import { DataPanel } from '../data/DataPanel';
import { useRoute } from '../route';
import { changeSettings, useDataset, useStore } from '../store';
import { Button } from '../ui';
import { EnvelopePanel } from './EnvelopePanel';
import { SmoothingPanel } from './SmoothingPanel';
import styles from './sidebar.module.css';
import { TestPanel } from './TestPanel';

const DEFAULTS = parseSettings();

/** Explore's settings, as `<Disclosure section>` panels. */
export default function Sidebar() {
  const placed = useDataset().frame.space.kind !== 'none';
  const changed = useStore((state) => JSON.stringify(state.settings) !== JSON.stringify(DEFAULTS));
  const ofMarks = useRoute().path[1] === 'marks';
  if (ofMarks || !placed) {
    return (
      <>
        <DataPanel />
        <MarksPanels />
      </>
    );
  }
  return (
    <>
      <DataPanel />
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
