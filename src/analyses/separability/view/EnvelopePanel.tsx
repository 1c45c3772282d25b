import { useStore } from '../../../kit/store';
import { Disclosure } from '../../../kit/ui';
import { FUNCTION_NAMES, MEASURE_NAMES } from '../methods/wording';
import { ChoiceSetting, SizesSetting } from './fields';
import { useSurface } from './settings';

const FUNCTIONS = {
  joint: `Places and times, ${FUNCTION_NAMES.joint}`,
  space: `Places alone, ${FUNCTION_NAMES.space}`,
  time: `Times alone, ${FUNCTION_NAMES.time}`,
};
const MEASURES = {
  erl: 'Extreme rank length (ERL)',
  area: 'Area',
  cont: 'Continuous rank',
  rank: 'Extreme rank',
};
const SIDES = { 'two-sided': 'Excess and deficit', greater: 'Excess only', less: 'Deficit only' };
const SUPPORTS = { events: 'Where events are expected', window: 'The whole window' };

export function EnvelopePanel() {
  const settings = useStore((state) => state.settings);
  const grid = useSurface()?.grid;
  return (
    <Disclosure
      section
      summary="Envelope"
      aside={`${MEASURE_NAMES[settings.measure]} on ${FUNCTION_NAMES[settings.function]}`}
    >
      <ChoiceSetting setting="function" label="Function" names={FUNCTIONS} />
      <ChoiceSetting
        setting="measure"
        label="Measure"
        names={MEASURES}
        hint="How replicates are ordered. ERL is recommended: in simulations with blocks it found more bursts and drifts than area."
      />
      <ChoiceSetting setting="alternative" label="Sides" names={SIDES} />
      <ChoiceSetting
        setting="support"
        label="Support"
        names={SUPPORTS}
        hint="The papers test the whole window, even where next to no event is expected."
      />
      <SizesSetting setting="grid" label="Grid" automatic={grid && [grid.nx, grid.ny, grid.nt]} />
    </Disclosure>
  );
}
