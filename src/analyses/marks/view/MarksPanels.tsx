import type { Dataset } from '../../../formats/dataset';
import { lengthUnit, timeUnit } from '../../../formats/frame';
import { changeSaved, useDataset, useStore } from '../../../kit/store';
import { changeReadOptions } from '../../../kit/store/open';
import { Disclosure, NumberInput, Row, Segmented, Select } from '../../../kit/ui';
import { MEASURES } from '../../separability/methods/settings';
import { MEASURE_NAMES } from '../../separability/methods/wording';
import { MARK_SCALES, MARK_STATISTICS, MARKS_NULLS, type MarksSettings as Settings } from '../settings';
import { AGAINST_NAMES, MARKS_NULL_WORDING, STATISTIC_MEANINGS } from '../wording';

type Size = 'bandwidthSpace' | 'bandwidthTime' | 'bandwidthMark' | 'maxDistance';

const SCALE_NAMES = { auto: 'Auto', linear: 'Linear', log: 'Log', rank: 'Rank' };
const NULL_NAMES = { permute: 'Shuffle marks', simulate: 'Simulate' };

const change = (patch: Partial<Settings>) => changeSaved('marks', patch);

/** The columns of numbers that are not already the place or the time. */
export function markColumns({ reading, mark }: Dataset): string[] {
  const { x, y, time = [] } = reading.used;
  const taken = [x, y, ...time].filter((name) => name !== mark?.name);
  return reading.columns.flatMap(({ name, kind }) =>
    kind === 'number' && !taken.includes(name) ? name : [],
  );
}

export function MarkSelect() {
  const dataset = useDataset();
  return (
    <Select
      label="Mark"
      value={dataset.mark?.name ?? ''}
      options={[
        { value: '', label: 'None' },
        ...markColumns(dataset).map((name) => ({ value: name, label: name })),
      ]}
      onChange={(name) => void changeReadOptions({ mark: name || null })}
    />
  );
}

function SizeInput({ name, ...labels }: { name: Size; label: string; unit?: string; placeholder?: string }) {
  const value = useStore((state) => state.marks[name]);
  const set = (next: number | null) => change({ [name]: next });
  return (
    <NumberInput
      placeholder="1/20 of the range"
      {...labels}
      value={value}
      onChange={set}
      onClear={() => set(null)}
    />
  );
}

function MoreSettings({ marks, placed }: { marks: Settings; placed: boolean }) {
  const against = Object.entries(AGAINST_NAMES).map(([value, label]) => ({
    value: value as Settings['against'],
    label,
  }));
  return (
    <Disclosure summary="More settings">
      {placed && (
        <Select
          label="Headline test: marks against"
          value={marks.against}
          options={against}
          onChange={(value) => change({ against: value })}
        />
      )}
      <Select
        label="Statistic"
        value={marks.statistic}
        options={MARK_STATISTICS.map((value) => ({ value, label: `${value}: ${STATISTIC_MEANINGS[value]}` }))}
        onChange={(statistic) => change({ statistic })}
      />
      <Select
        label="Envelope measure"
        value={marks.measure}
        options={MEASURES.map((value) => ({ value, label: MEASURE_NAMES[value] }))}
        onChange={(measure) => change({ measure })}
      />
      <SizeInput
        name="maxDistance"
        label="Largest distance between residuals"
        placeholder="from the number of events"
      />
      <NumberInput
        label="Replicates"
        value={marks.replicates}
        onChange={(replicates) => change({ replicates })}
      />
      <Row equal>
        <NumberInput label="Seed" value={marks.seed} onChange={(seed) => change({ seed })} />
        <NumberInput label="Level" value={marks.alpha} onChange={(alpha) => change({ alpha })} />
      </Row>
    </Disclosure>
  );
}

/** The sidebar's panels while the Marks tab is open. */
export default function MarksPanels() {
  const { frame } = useDataset();
  const marks = useStore((state) => state.marks);
  const placed = frame.space.kind !== 'none';
  return (
    <>
      <Disclosure section defaultOpen summary="Tests of marks">
        <MarkSelect />
        <Segmented
          label="Scale"
          hint="Log and rank spread out skewed marks. Auto takes the log where most marks crowd at the low end."
          value={marks.markScale}
          options={MARK_SCALES.map((value) => ({ value, label: SCALE_NAMES[value] }))}
          onChange={(markScale) => change({ markScale, bandwidthMark: null })}
        />
        <Segmented
          label="Null"
          hint={MARKS_NULL_WORDING[marks.null].how}
          value={marks.null}
          options={MARKS_NULLS.map((value) => ({ value, label: NULL_NAMES[value] }))}
          onChange={(value) => change({ null: value })}
        />
        <MoreSettings marks={marks} placed={placed} />
      </Disclosure>
      <Disclosure section summary="Bandwidths">
        {placed && <SizeInput name="bandwidthSpace" label="Space" unit={lengthUnit(frame)} />}
        <SizeInput name="bandwidthTime" label="Time" unit={timeUnit(frame)} />
        <SizeInput name="bandwidthMark" label="Mark" unit="on its scale" />
      </Disclosure>
    </>
  );
}
