import { changeSaved, useStore } from '../../../kit/store';
import { Disclosure, NumberInput, Row } from '../../../kit/ui';
import { SearchPanel } from '../../hotspots/view/SearchPanel';

/** The answer needs no setting. These are for those who want another search, seed or level. */
export default function Panels() {
  const { seed, alpha, replicates } = useStore((state) => state.hotspots);
  return (
    <>
      <SearchPanel />
      <Disclosure section summary="Chance">
        <Row equal>
          <NumberInput
            label="Seed"
            value={seed}
            onChange={(value) => changeSaved('hotspots', { seed: value })}
          />
          <NumberInput
            label="Level"
            value={alpha}
            onChange={(value) => changeSaved('hotspots', { alpha: value })}
          />
        </Row>
        <NumberInput
          label="Replicates"
          placeholder="From the data"
          value={replicates}
          onChange={(value) => changeSaved('hotspots', { replicates: value })}
          onClear={() => changeSaved('hotspots', { replicates: null })}
        />
      </Disclosure>
    </>
  );
}
