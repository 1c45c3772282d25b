import type { Dataset } from '../../../formats/dataset';
import { formatPlace, fromPlane } from '../../../formats/frame';
import { Figure } from '../../../kit/figure';
import { EVENTS_ID } from '../../../kit/results/EventRows';
import { openWork, useDataset, useStore } from '../../../kit/store';
import { changeReadOptions } from '../../../kit/store/open';
import { Button, Row } from '../../../kit/ui';
import { outlineOf } from '../../surface/close-up';
import { closeUpOf } from '../close-up';
import { seriesFigure } from '../figures';
import type { Hotspot } from '../result';
import { formatRadius, HIDDEN_NOTE } from '../wording';
import styles from './hotspots.module.css';

/** Makes the close-up the window. The header then offers the way back. */
async function analyseAlone(dataset: Dataset, spot: Hotspot): Promise<void> {
  const request = openWork();
  const { frame, window } = outlineOf(dataset, closeUpOf(spot, dataset.pattern).focus);
  const polygons = window.polygons.map((rings) =>
    rings.map((ring) => ring.map((point) => fromPlane(frame, ...point))),
  );
  if (await changeReadOptions({ window: { kind: 'polygons', polygons } }))
    useStore.setState({ replaced: { name: 'the whole area', request } });
}

export function SpotDetails({ spot }: { spot: Hotspot }) {
  const dataset = useDataset();
  const { frame, pattern } = dataset;
  const smaller = outlineOf(dataset, closeUpOf(spot, pattern).focus).window !== pattern.window;
  return (
    <div className={styles.details}>
      <p>
        {spot.radius > 0 ? `Within ${formatRadius(spot, frame)} of` : 'At'}{' '}
        {formatPlace(frame, ...spot.centre)}. {spot.hidden && HIDDEN_NOTE}
      </p>
      <Row>
        {spot.observed > 0 && (
          <Button small onClick={() => document.getElementById(EVENTS_ID)?.focus()}>
            Its rows ↓
          </Button>
        )}
        {smaller && (
          <Button small onClick={() => void analyseAlone(dataset, spot)}>
            Analyse this area alone
          </Button>
        )}
      </Row>
      <Figure bare draw={(width) => seriesFigure(spot, frame, width, { height: 90 })} />
    </div>
  );
}
