import { capitalised } from '../../../formats/wording';
import { useStore } from '../../../kit/store';
import { Disclosure, Row, Select } from '../../../kit/ui';
import { METHODS, nullOf, nullsFor } from '../methods/settings';
import { DEVIATION_NAMES, METHOD_NAMES, NULL_WORDING } from '../methods/wording';
import { ChoiceSetting, NumberSetting, SizesSetting } from './fields';
import { changeSettings } from './settings';

export function TestPanel() {
  const { method, null: model } = useStore((state) => state.settings);
  return (
    <Disclosure
      section
      summary="Test"
      aside={`${METHOD_NAMES[method]}, ${NULL_WORDING[nullOf({ method, null: model })].name}`}
    >
      <Select
        label="Method"
        value={method}
        options={METHODS.map((value) => ({ value, label: METHOD_NAMES[value] }))}
        onChange={(chosen) =>
          changeSettings({ method: chosen, null: nullsFor(chosen).includes(model) ? model : 'block' })
        }
      />
      {method === 'deviation' && (
        <ChoiceSetting setting="deviation" label="Statistic" names={DEVIATION_NAMES} />
      )}
      {(method === 'chi2' || method === 'fisher') && <SizesSetting setting="cells" label="Count table" />}
      <Select
        label={method === 'lasting' ? 'Null of the map’s envelope' : 'Null'}
        value={model}
        options={nullsFor(method).map((value) => ({
          value,
          label: value === 'asymptotic' ? NULL_WORDING[value].name : capitalised(NULL_WORDING[value].name),
        }))}
        onChange={(chosen) => changeSettings({ null: chosen })}
        hint={NULL_WORDING[model].how}
      />
      <Row equal>
        <NumberSetting setting="blocks" label="Blocks" />
        <NumberSetting setting="replicates" label="Replicates" />
      </Row>
      <Row equal>
        <NumberSetting setting="alpha" label="Level α" />
        <NumberSetting setting="seed" label="Seed" />
      </Row>
    </Disclosure>
  );
}
