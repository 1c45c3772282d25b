import { lengthUnit, timeUnit } from '../../../formats/frame';
import { changeSaved, useDataset, useStore } from '../../../kit/store';
import { Checkbox, Disclosure, NumberInput } from '../../../kit/ui';
import { isUsualSearch } from '../settings';

const SWITCHES = {
  cold: 'Cold spots too',
  ongoing: 'Only those still going on',
  exhaustive: 'Every window, as in SaTScan',
};
const LIMITS = [
  { name: 'maxRadius', label: 'Largest radius', unitOf: lengthUnit, placeholder: 'Half of the events' },
  { name: 'maxDuration', label: 'Longest duration', unitOf: timeUnit, placeholder: 'Half of the period' },
  { name: 'timeStep', label: 'Time step', unitOf: timeUnit, placeholder: 'The data’s own' },
] as const;

export function SearchPanel() {
  const { frame } = useDataset();
  const settings = useStore((state) => state.hotspots);
  return (
    <Disclosure
      section
      summary="Search for hot spots"
      aside={isUsualSearch(settings) ? undefined : 'changed'}
    >
      {Object.entries(SWITCHES).map(([name, label]) => (
        <Checkbox
          key={name}
          label={label}
          checked={settings[name as keyof typeof SWITCHES]}
          onChange={(on) => changeSaved('hotspots', { [name]: on })}
        />
      ))}
      {LIMITS.map(({ name, unitOf, ...labels }) => (
        <NumberInput
          key={name}
          {...labels}
          unit={unitOf(frame)}
          value={settings[name]}
          onChange={(value) => changeSaved('hotspots', { [name]: value })}
          onClear={() => changeSaved('hotspots', { [name]: null })}
        />
      ))}
      <p className="muted">
        Any of these lists the plain scan’s hot spots in place of the findings. The headline stays as it is.
      </p>
    </Disclosure>
  );
}
