import { flushSync } from 'react-dom';
import { statedP } from '../../../exports/p-values';
import type { Dataset } from '../../../formats/dataset';
import { fromPlane } from '../../../formats/frame';
import { Figure } from '../../../kit/figure';
import { EVENTS_ID } from '../../../kit/results/EventRows';
import { openWork, select, useDataset, useStore } from '../../../kit/store';
import { changeReadOptions } from '../../../kit/store/open';
import { Button, Row } from '../../../kit/ui';
import { outlineOf } from '../../surface/close-up';
import type { Listed } from '../listed';
import { surroundingsOf } from '../picture';
import styles from './list.module.css';

/** Makes its surroundings the window. The header then offers the way back. */
async function analyseAlone(dataset: Dataset, listed: Listed): Promise<void> {
  const request = openWork();
  const { frame, window } = outlineOf(dataset, surroundingsOf(listed, dataset.pattern));
  const polygons = window.polygons.map((rings) =>
    rings.map((ring) => ring.map((point) => fromPlane(frame, ...point))),
  );
  if (await changeReadOptions({ window: { kind: 'polygons', polygons } }))
    useStore.setState({ replaced: { name: 'the whole area', request } });
}

export function Details({ listed, index }: { listed: Listed; index: number }) {
  const dataset = useDataset();
  const settings = useStore((state) => state.hotspots);
  const { pattern } = dataset;
  const smaller = outlineOf(dataset, surroundingsOf(listed, pattern)).window !== pattern.window;
  function showRows() {
    flushSync(() => select({ listed: index }));
    document.getElementById(EVENTS_ID)?.focus();
  }
  return (
    <div className={styles.details}>
      <Figure bare draw={(width) => listed.chart(width, { height: 64, compact: true })} />
      <p>
        {listed.details}{' '}
        <span className={styles.p} title="How often chance alone would give so strong a sign anywhere">
          {statedP({ p: listed.p, settings })}
        </span>
      </p>
      <Row>
        {listed.events.length > 0 && (
          <Button small onClick={showRows}>
            Its rows ↓
          </Button>
        )}
        {smaller && (
          <Button small onClick={() => void analyseAlone(dataset, listed)}>
            Analyse this area alone
          </Button>
        )}
      </Row>
    </div>
  );
}
