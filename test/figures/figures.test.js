import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  chart,
  histogram,
  ratioLimit,
  ratioScale,
  sequentialScale,
  timeAxis,
  traceOutlines,
} from '../../src/figures';
import { svgFile, toSvg } from '../../src/figures/drawing/serialise';
import { signedArea } from '../../src/stats/window';

const words = { title: 'A title', description: 'A description' };

describe('toSvg', () => {
  it("keeps users' text as text in titles, axes and legends", () => {
    const text = '</text><img src="x">&\u0000';
    const layers = [{ kind: 'line', x: [0, 1], y: [0, 1], label: text }];
    const markup = svgFile((width) =>
      chart({ title: text, description: text, x: { label: text }, layers }, width),
    );
    expect(markup).not.toContain('<img');
    expect(markup.split('&lt;/text&gt;&lt;img src=&quot;x&quot;&gt;&amp;\ufffd')).toHaveLength(6);
  });

  it('writes plain colours, with no CSS function left', () => {
    const heat = { kind: 'heat', nx: 2, ny: 1, box: [0, 1, 0, 1], values: [0.5, 2], scale: ratioScale(2) };
    const markup = toSvg(chart({ ...words, layers: [heat] }, 600));
    expect(markup).not.toMatch(/var\(|light-dark/);
    expect(markup).toContain('fill="#7d1417"');
  });
});

describe('chart', () => {
  it('writes only finite numbers, whatever the values', () => {
    const values = fc.array(fc.constantFrom(0, 1, -3, 1e-9, 1e9, Number.NaN, Infinity, -Infinity), {
      maxLength: 6,
    });
    const property = fc.property(values, fc.boolean(), (y, log) => {
      const x = y.map((_, i) => i);
      const layers = [
        { kind: 'line', x, y },
        { kind: 'points', x, y },
        { kind: 'band', x, lower: y, upper: y },
        histogram(y),
      ];
      expect(toSvg(chart({ ...words, y: { log }, layers }, 400))).not.toMatch(/NaN|Infinity|undefined/);
    });
    fc.assert(property, { seed: 1 });
  });

  it('locates data under the plot, and nothing under the margin', () => {
    const bare = { domain: [0, 10], ticks: [] };
    const drawing = chart({ ...words, x: bare, y: bare, height: 100, layers: [] }, 108);
    expect(drawing.locate(54, 29)).toEqual([5, 7.5]);
    expect(drawing.locate(1, 29)).toBeNull();
  });
});

it('histogram counts every finite value', () => {
  const { value } = histogram([1, 2, 2, 3, 10, Number.NaN]);
  expect(value.reduce((sum, count) => sum + count)).toBe(5);
});

it('timeAxis labels dates, and names the year where it changes', () => {
  const { ticks } = timeAxis(
    { space: { kind: 'none' }, time: { kind: 'date', name: 'day' } },
    [18_190, 18_300],
  );
  expect(ticks(4).map(({ label }) => label)).toEqual(['Nov 2019', 'Dec', 'Jan 2020', 'Feb']);
});

it('ratioScale is logarithmic, centred on 1 and clamped', () => {
  expect([0, 0.5, 1, 2, 100].map(ratioScale(4).position)).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

it('ratioLimit leaves out masked and missing cells', () => {
  expect(ratioLimit([1, 0.4, 1000, Number.NaN], [1, 1, 0, 1])).toBe(3);
});

it('traceOutlines gives simple rings whose signed areas add up to the pixels', () => {
  const property = fc.property(fc.array(fc.boolean(), { minLength: 42, maxLength: 42 }), (filled) => {
    const rings = traceOutlines({ nx: 7, ny: 6, box: [0, 14, 10, 16] }, (pixel) => filled[pixel]);
    expect(rings.reduce((sum, ring) => sum + signedArea(ring), 0)).toBe(2 * filled.filter(Boolean).length);
    for (const ring of rings) expect(new Set(ring.map(String)).size).toBe(ring.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('sequentialScale moves the power of ten of tiny rates into its label', () => {
  const { label, ticks, position } = sequentialScale(4.2e-9, 'Rate');
  expect(label).toBe('Rate (× 10⁻⁹)');
  expect(ticks.map((tick) => tick.label)).toEqual(['0', '1', '2', '3', '4']);
  expect(ticks[2].position).toBeCloseTo(position(2e-9));
});

it.each([
  [
    [0.4, 4.4],
    ['2 Jan 1970', '3 Jan', '4 Jan', '5 Jan'],
  ],
  [
    [0.4, 1.6],
    ['12:00', '18:00', '2 Jan', '06:00', '12:00'],
  ],
])('timeAxis names the days over %j', (period, labels) => {
  const frame = { space: { kind: 'none' }, time: { kind: 'date', name: 'date' } };
  expect(
    timeAxis(frame, period)
      .ticks(6)
      .map(({ label }) => label),
  ).toEqual(labels);
});
