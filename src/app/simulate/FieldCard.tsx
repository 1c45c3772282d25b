import { Download } from 'lucide-react';
import { useState } from 'react';
import { hiddenStrip, rateStrip, ratioStrip } from '../../analyses/simulate/figures';
import { fieldCsv } from '../../analyses/simulate/output';
import { drawPattern } from '../../analyses/simulate/simulate';
import styles from '../../analyses/simulate/view/simulate.module.css';
import { download, Figure } from '../../kit/figure';
import { Button, Card, Segmented } from '../../kit/ui';
import type { Drawn } from './drawn';

const SLICES = 10;

function saveField({ state, pattern: { window } }: Drawn): void {
  const { field } = drawPattern({ ...state, window, grid: 'own' });
  if (field)
    download(`${state.model}-${state.seed}-field.csv`, new Blob([...fieldCsv(field)], { type: 'text/csv' }));
}

/** The events of each stretch of time, over what they were drawn from. */
export function FieldCard({ drawn }: { drawn: Drawn }) {
  const [chosen, choose] = useState('rate');
  const layers = [
    { value: 'rate', label: 'Rate', draw: rateStrip },
    { value: 'S', label: drawn.clustered ? 'S of this draw' : 'True S', draw: ratioStrip },
    ...(drawn.field?.hidden ? [{ value: 'hidden', label: 'Hidden field', draw: hiddenStrip }] : []),
  ];
  const { value, draw } = layers.find((layer) => layer.value === chosen) ?? layers[0];
  return (
    <Card>
      <div className={styles.layers}>
        <Segmented
          small
          hideLabel
          label="Colour the maps by"
          value={value}
          options={layers}
          onChange={choose}
        />
        <Button
          small
          icon={Download}
          title="The rate, its S and any hidden field, as CSV"
          onClick={() => saveField(drawn)}
        >
          Field
        </Button>
      </div>
      <Figure draw={(width) => draw(drawn, { count: SLICES, minWidth: Math.max(76, width / 6) }, width)} />
    </Card>
  );
}
