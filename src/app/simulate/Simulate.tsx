import { Dices, Download, FlaskConical, ScanSearch } from 'lucide-react';
import { freshDesign, useLab } from '../../analyses/power/view/lab';
import { eventMap, markView, sideView } from '../../analyses/simulate/figures';
import { simulate } from '../../analyses/simulate/simulate';
import { CommandLine, setFlags } from '../../analyses/simulate/view/CommandLine';
import { ModelSelect, ParameterControls, withoutIdle } from '../../analyses/simulate/view/ModelControls';
import styles from '../../analyses/simulate/view/simulate.module.css';
import type { RunOptions } from '../../engine/runner';
import { download, Figure } from '../../kit/figure';
import { pool } from '../../kit/pool';
import { navigate } from '../../kit/route';
import { useStore } from '../../kit/store';
import { openSources } from '../../kit/store/open';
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
} from '../../kit/ui';
import { useLiveJob } from '../../kit/use-job';
import { activeParameters, findModel } from '../../stats/models/models';
import { polygonWindow } from '../../stats/window';
import { EXAMPLES, loadExample } from '../examples';
import { type Drawn, fileOf, requestFor } from './drawn';
import { FieldCard } from './FieldCard';
import { type SimulateState, startingValues, useSimulate } from './store';
import { Verdicts } from './Verdicts';

const set = useSimulate.setState;

async function windowNamed(name: string, options: RunOptions) {
  if (name === 'open') return useStore.getState().dataset?.pattern.window;
  const example = EXAMPLES.find(({ id }) => id === name);
  const outline = example && (await loadExample(example, options)).readOptions.window;
  return outline?.kind === 'polygons' ? polygonWindow(outline.polygons) : undefined;
}

/** A formula is in the window's own units, and those on offer are written for the unit square. */
const inForce = (state: SimulateState) => (state.values.formula ? { ...state, window: 'square' } : state);

async function draw(state: SimulateState, options: RunOptions): Promise<Drawn> {
  const window = await windowNamed(state.window, options);
  return { ...(await simulate({ ...state, window, grid: [40, 40, 80] }, pool, options)), state };
}

async function analyse(drawn: Drawn): Promise<void> {
  const opened = await openSources(requestFor(drawn));
  if (opened && drawn.mark) navigate('explore/marks', { replace: true });
}

function studyInLab({ model, values }: SimulateState): void {
  useLab.setState({ preset: undefined, design: freshDesign(model, values) });
  navigate('simulate/power');
}

function Controls() {
  const { model: name, values, window, seed } = inForce(useSimulate());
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
        <ModelSelect model={model} onChange={(next) => set({ model: next, values: startingValues(next) })} />
        <ParameterControls
          parameters={activeParameters(model, values)}
          values={values}
          onChange={(next) => set({ values: withoutIdle(model, next) })}
        />
      </Disclosure>
      <Disclosure section defaultOpen summary="Window and seed">
        <Select
          label="Window"
          value={window}
          options={windows}
          disabled={!!values.formula}
          onChange={(next) => set({ window: next })}
        />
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

function Actions({ drawn }: { drawn: Drawn }) {
  const save = () => {
    const { name, blob } = fileOf(drawn);
    download(name, blob);
  };
  return (
    <Row>
      <Button icon={ScanSearch} variant="primary" onClick={() => analyse(drawn)}>
        Analyse
      </Button>
      <Button icon={Dices} onClick={() => set(({ seed }) => ({ seed: seed + 1 }))}>
        Draw another
      </Button>
      <Button icon={FlaskConical} onClick={() => studyInLab(drawn.state)}>
        Measure power
      </Button>
      <Button icon={Download} onClick={save}>
        Download CSV
      </Button>
    </Row>
  );
}

function Pictures({ drawn }: { drawn: Drawn }) {
  const { pattern, mark, state } = drawn;
  const windowFile = EXAMPLES.find(({ id }) => id === state.window)?.windowFile;
  const flags = [...setFlags(state.values), `--seed ${state.seed}`, windowFile && `--window ${windowFile}`];
  return (
    <>
      {mark ? (
        <Card>
          <Figure draw={(width) => markView(pattern, mark, width)} />
        </Card>
      ) : (
        <FieldCard drawn={drawn} />
      )}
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
  const job = useLiveJob(inForce(useSimulate()), draw);
  const drawn = job.status === 'failed' ? undefined : job.latest;
  return (
    <SidebarLayout label="Model and parameters" sidebar={<Controls />}>
      <Page>
        {drawn && (
          <Verdicts drawn={drawn}>
            <Actions drawn={drawn} />
          </Verdicts>
        )}
        {drawn && <Pictures drawn={drawn} />}
        <div className={job.status === 'running' ? styles.working : undefined}>
          <JobStatus job={job} />
        </div>
      </Page>
    </SidebarLayout>
  );
}
