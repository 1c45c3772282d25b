import { Dices, Download, FlaskConical, ScanSearch } from 'lucide-react';
import { freshDesign, useLab } from '../../analyses/power/view/lab';
import { simulationCsv } from '../../analyses/simulate/csv';
import { eventMap, markView, rateStrip, sideView } from '../../analyses/simulate/figures';
import { type Simulated, simulate } from '../../analyses/simulate/simulate';
import type { RunOptions } from '../../engine/runner';
import { formatCount } from '../../formats/frame';
import { polygonWindow } from '../../stats/geometry/window';
import { findModel } from '../../stats/models/models';
import { EXAMPLES, loadExample } from '../examples';
import { download, Figure } from '../figure';
import { pool } from '../pool';
import { navigate } from '../route';
import { useStore } from '../store';
import { openSources } from '../store/open';
import {
  Button,
  Card,
  Columns,
  Disclosure,
  JobStatus,
  NumberInput,
  Page,
  Row,
  Select,
  SidebarLayout,
} from '../ui';
import { useLiveJob } from '../use-live-job';
import { CommandLine, setFlags } from './CommandLine';
import { ModelSelect, ParameterControls } from './ModelControls';
import styles from './simulate.module.css';
import { type SimulateState, useSimulate } from './store';

type Drawn = Simulated & { state: SimulateState };

const set = useSimulate.setState;

async function windowNamed(name: string, options: RunOptions) {
  if (name === 'open') return useStore.getState().dataset?.pattern.window;
  const example = EXAMPLES.find(({ id }) => id === name);
  const outline = example && (await loadExample(example, options)).readOptions.window;
  return outline?.kind === 'polygons' ? polygonWindow(outline.polygons) : undefined;
}

async function draw(state: SimulateState, options: RunOptions): Promise<Drawn> {
  const window = await windowNamed(state.window, options);
  return { ...(await simulate({ ...state, window, grid: [40, 40, 80] }, pool, options)), state };
}

function csvOf(drawn: Drawn) {
  const blob = new Blob([...simulationCsv(drawn)], { type: 'text/csv' });
  return { name: `${drawn.state.model}-${drawn.state.seed}.csv`, blob };
}

async function analyse(drawn: Drawn): Promise<void> {
  const { window, period } = drawn.pattern;
  const opened = await openSources({
    sources: [csvOf(drawn)],
    readOptions: {
      coordinates: 'planar',
      window: { kind: 'polygons', polygons: window.polygons, name: 'the simulation' },
      period,
      mark: drawn.mark ? 'mark' : null,
    },
  });
  if (opened && drawn.mark) navigate('explore/marks', { replace: true });
}

function studyInLab({ model, values }: SimulateState): void {
  useLab.setState({ preset: undefined, design: freshDesign(model, values) });
  navigate('simulate/power');
}

function Controls() {
  const { model: name, values, window, seed } = useSimulate();
  const model = findModel(name);
  const hasPlaces = useStore(({ dataset }) => !!dataset && dataset.frame.space.kind !== 'none');
  const windows = [
    { value: 'square', label: 'Unit square' },
    ...EXAMPLES.filter((example) => example.windowFile).map(({ id, where }) => ({
      value: id,
      label: where.split(',')[0],
    })),
    { value: 'open', label: 'That of the open data', disabled: !hasPlaces },
  ];
  return (
    <>
      <Disclosure section defaultOpen summary="What to draw">
        <ModelSelect model={model} onChange={(next) => set({ model: next, values: {} })} />
        <ParameterControls
          parameters={model.parameters}
          values={values}
          onChange={(next) => set({ values: next })}
        />
      </Disclosure>
      <Disclosure section defaultOpen summary="Window and seed">
        <Select label="Window" value={window} options={windows} onChange={(next) => set({ window: next })} />
        <NumberInput
          label="Seed"
          value={seed}
          integer
          min={0}
          max={Number.MAX_SAFE_INTEGER - 1e6}
          onChange={(next) => set({ seed: next })}
        />
      </Disclosure>
    </>
  );
}

function Truth({ drawn }: { drawn: Drawn }) {
  const { truth, mark, pattern } = drawn;
  const subject = mark ? 'The marks are' : 'The truth is';
  const save = () => {
    const { name, blob } = csvOf(drawn);
    download(name, blob);
  };
  return (
    <Card>
      <div className={styles.truth}>
        <div aria-live="polite">
          <h2>
            {subject} {truth.separable ? 'separable' : 'not separable'}.
          </h2>
          <p className="muted">
            {truth.reason} This pattern has {formatCount(pattern.t.length, 'event')}.
          </p>
        </div>
        <Row>
          <Button icon={Dices} onClick={() => set(({ seed }) => ({ seed: seed + 1 }))}>
            Draw another
          </Button>
          <Button icon={Download} onClick={save}>
            Download CSV
          </Button>
          <Button icon={FlaskConical} onClick={() => studyInLab(drawn.state)}>
            Measure power
          </Button>
          <Button icon={ScanSearch} variant="primary" onClick={() => analyse(drawn)}>
            Analyse
          </Button>
        </Row>
      </div>
    </Card>
  );
}

function Pictures({ drawn }: { drawn: Drawn }) {
  const { pattern, mark, state } = drawn;
  const windowFile = EXAMPLES.find(({ id }) => id === state.window)?.windowFile;
  const flags = [...setFlags(state.values), `--seed ${state.seed}`, windowFile && `--window ${windowFile}`];
  return (
    <>
      <Card>
        <Figure
          draw={(width) =>
            mark
              ? markView(pattern, mark, width)
              : rateStrip(drawn, { count: 10, minWidth: width / 6 }, width)
          }
        />
      </Card>
      <Columns min="19rem">
        <Card>
          <Figure draw={(width) => eventMap(pattern, { height: 250 }, width)} />
        </Card>
        <Card>
          <Figure draw={(width) => sideView(pattern, { height: 300 }, width)} />
        </Card>
      </Columns>
      {state.window !== 'open' && <CommandLine words={['simulate', state.model, ...flags]} />}
    </>
  );
}

export default function Simulate() {
  const job = useLiveJob(useSimulate(), draw);
  const drawn = job.status === 'failed' ? undefined : job.latest;
  return (
    <SidebarLayout label="Model and parameters" sidebar={<Controls />}>
      <Page>
        {drawn && <Truth drawn={drawn} />}
        {drawn && <Pictures drawn={drawn} />}
        <div className={job.status === 'running' ? styles.working : undefined}>
          <JobStatus job={job} />
        </div>
      </Page>
    </SidebarLayout>
  );
}
