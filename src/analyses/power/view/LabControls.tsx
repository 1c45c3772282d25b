import { Checkbox, Disclosure, NumberInput, Row, Select, TextInput } from '../../../kit/ui';
import { InputError } from '../../../stats/input-error';
import { activeParameters, checkedValue, findModel, findParameter } from '../../../stats/models/models';
import { parseSettings } from '../../separability/methods/settings';
import {
  ModelSelect,
  ParameterControls,
  parameterLabel,
  withoutIdle,
} from '../../simulate/view/ModelControls';
import { SPACE_RULES, SUPPORTS, TIME_RULES } from '../../surface/settings';
import { MOST_SWEEP_VALUES } from '../design';
import { PRESETS } from '../presets';
import { MOST_RUNS } from '../study';
import { changeDesign, freshDesign, sweepOver, testsOnOffer, useLab } from './lab';

const CUSTOM = 'custom';
const listed = (text: string) => text.split(/[\s,;×]+/).filter(Boolean);

function ModelSection() {
  const { design, preset } = useLab();
  const { sweep, values = {} } = design;
  const model = findModel(design.model);
  const swept = findParameter(model, sweep.name);
  const following = Object.keys(sweep.along?.[0] ?? {});
  const active = activeParameters(model, values);
  // A formula would take the place of what is swept.
  const usable = active.filter(
    (parameter) => !('formula' in parameter && parameter.replaces.includes(swept.name)),
  );
  const fixed = usable.filter((parameter) => parameter !== swept && !following.includes(parameter.name));
  const choosePreset = (id: string) => {
    const chosen = PRESETS.find((candidate) => candidate.id === id);
    useLab.setState({ preset: chosen, design: { ...freshDesign(chosen?.model ?? design.model), ...chosen } });
  };
  const typeValues = (text: string) => {
    const typed = [...new Set(listed(text).map((value) => checkedValue(swept, value)))];
    if (typed.length === 0 || typed.length > MOST_SWEEP_VALUES) {
      throw new InputError(`Type from 1 to ${MOST_SWEEP_VALUES} values, with commas between them.`);
    }
    changeDesign({ sweep: { name: sweep.name, values: typed } });
  };
  return (
    <Disclosure section defaultOpen summary="What to draw">
      <Select
        label="Preset"
        hint={preset?.note}
        value={preset?.id ?? CUSTOM}
        options={[
          { value: CUSTOM, label: 'None' },
          ...PRESETS.map(({ id, label }) => ({ value: id, label })),
        ]}
        onChange={choosePreset}
      />
      <ModelSelect
        model={model}
        onChange={(name) => useLab.setState({ preset: undefined, design: freshDesign(name) })}
      />
      {'formula' in swept ? (
        <ParameterControls
          parameters={[swept]}
          values={{ [swept.name]: sweep.values[0] }}
          onChange={(next) => changeDesign({ values: next, sweep: sweepOver(model, swept, next) })}
        />
      ) : (
        <>
          <Select
            label="Parameter to sweep"
            value={swept.name}
            options={active
              .filter((parameter) => !('formula' in parameter))
              .map((parameter) => ({
                value: parameter.name,
                label: parameterLabel(parameter),
              }))}
            onChange={(name) => changeDesign({ sweep: sweepOver(model, findParameter(model, name), values) })}
          />
          <TextInput
            label="Its values"
            hint={following.length > 0 && `The preset changes ${following.join(' and ')} with these values.`}
            value={sweep.values.join(', ')}
            onChange={typeValues}
          />
          <Disclosure summary="Other parameters">
            <ParameterControls
              parameters={fixed}
              values={values}
              onChange={(next) => changeDesign({ values: withoutIdle(model, next) })}
            />
          </Disclosure>
        </>
      )}
    </Disclosure>
  );
}

function TestsSection() {
  const { design, preset } = useLab();
  const offered = testsOnOffer(findModel(design.model), preset);
  const chosen = new Set(design.tests.map(({ id }) => id));
  return (
    <Disclosure section defaultOpen summary="Tests" aside={`${chosen.size} chosen`}>
      <div style={{ display: 'grid' }}>
        {offered.map(({ id, label }) => (
          <Checkbox
            key={id}
            label={label}
            checked={chosen.has(id)}
            onChange={(on) =>
              changeDesign({ tests: offered.filter((test) => (test.id === id ? on : chosen.has(test.id))) })
            }
          />
        ))}
      </div>
    </Disclosure>
  );
}

function SizesSection() {
  const design = useLab((lab) => lab.design);
  const settings = parseSettings(design.options);
  const change = (key: string, value: unknown) => {
    const options = { ...design.options, [key]: value };
    parseSettings(options);
    changeDesign({ options });
  };
  const number = (key: 'replicates' | 'blocks' | 'alpha' | 'seed', label: string) => (
    <NumberInput label={label} value={settings[key]} onChange={(value) => change(key, value)} />
  );
  const bandwidth = (key: 'bandwidthSpace' | 'bandwidthTime', label: string, rules: readonly string[]) => (
    <TextInput
      label={label}
      hint={`A number, or ${rules.join(', ')}`}
      value={String(settings[key])}
      onChange={(text) => change(key, Number(text) || text)}
    />
  );
  const sizes = (key: 'grid' | 'cells', label: string) => (
    <TextInput
      label={label}
      placeholder="automatic"
      value={settings[key]?.join(', ') ?? ''}
      onChange={(text) => change(key, text ? listed(text).map((size) => Number(size) || size) : null)}
    />
  );
  return (
    <Disclosure section defaultOpen summary="Sizes">
      <Row equal>
        <NumberInput
          label="Patterns"
          value={design.runs}
          integer
          min={1}
          max={MOST_RUNS}
          onChange={(runs) => changeDesign({ runs })}
        />
        {number('replicates', 'Replicates')}
      </Row>
      <Disclosure summary="More settings">
        <Row equal>
          {number('alpha', 'Level')}
          {number('seed', 'Seed')}
        </Row>
        {!findModel(design.model).mark && (
          <>
            {number('blocks', 'Blocks')}
            {bandwidth('bandwidthSpace', 'Bandwidth in space', SPACE_RULES)}
            {bandwidth('bandwidthTime', 'Bandwidth in time', TIME_RULES)}
            <Row equal>
              {sizes('grid', 'Grid of S')}
              {sizes('cells', 'Count table')}
            </Row>
            <Select
              label="Cells tested"
              value={settings.support}
              options={SUPPORTS.map((value) => ({
                value,
                label: value === 'events' ? 'Where events are expected' : 'The whole window',
              }))}
              onChange={(value) => change('support', value)}
            />
          </>
        )}
      </Disclosure>
    </Disclosure>
  );
}

export function LabControls() {
  return (
    <>
      <ModelSection />
      <SizesSection />
      <TestsSection />
    </>
  );
}
