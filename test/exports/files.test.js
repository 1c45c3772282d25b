import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { csvParse, geoArea, geoContains, polygonContains, sum } from 'd3';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { footprint } from '../../src/analyses/separability/geojson';
import { csv } from '../../src/exports/csv';
import { formatP } from '../../src/exports/p-values';
import { fromPlane, PLAIN_FRAME } from '../../src/formats/frame';
import { EARTH_RADIUS_KM } from '../../src/formats/projection';
import { fileStem } from '../../src/kit/figure/download';
import { makeGrid } from '../../src/stats/grid';
import { Random } from '../../src/stats/random';
import { boxWindow, signedArea } from '../../src/stats/window';
import { sepscopeJson, sepscopeRefusal } from '../helpers/cli.js';
import { commandsIn, runPrinted } from '../helpers/report.js';

describe('csv', () => {
  const line = (...cells) => [...csv(['a'], [cells])].join('').slice(2, -1);

  it('turns what a spreadsheet would run into text', () => {
    expect(line('=1+1', '+A1', '-A1', '@x', ' =1', '\tx')).toBe(`'=1+1,'+A1,'-A1,'@x,' =1,"'\tx"`);
  });

  it('leaves numbers alone, and missing values empty', () => {
    expect(line(-1.5, '-2e3', '-1,5', Number.NaN, Infinity, null, 0)).toBe('-1.5,-2e3,"-1,5",,,,0');
  });

  it('quotes separators, and keeps every row of a long table', () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => [`${i};"\n`]);
    expect(csvParse([...csv(['a'], rows)].join('')).map(({ a }) => [a])).toEqual(rows);
  });
});

it('fileStem makes a plain name of any other', () => {
  expect(['My fires (2).csv.gz', '../..', 'Été.xlsx'].map(fileStem)).toEqual([
    'my-fires-2',
    'sepscope',
    'été',
  ]);
});

describe('footprint', () => {
  const grid = makeGrid(boxWindow([-310, 290, -260, 240]), [0, 1], [6, 5, 1]);
  const pixels = fc.array(fc.boolean(), { minLength: 30, maxLength: 30 });

  it('gives closed rings, wound as GeoJSON asks, with the area of the pixels', () => {
    const property = fc.property(pixels, (filled) => {
      const polygons = footprint(PLAIN_FRAME, grid, (pixel) => filled[pixel]);
      expect(sum(polygons.flat(), signedArea)).toBe(1e4 * sum(filled));
      for (const rings of polygons) {
        expect(rings.map((ring) => signedArea(ring) > 0)).toEqual(rings.map((_, i) => i === 0));
        for (const ring of rings) expect(ring.at(-1)).toEqual(ring[0]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it.each([[[11, 45]], [[179.5, -20]], [[-179.5, 60]], [[30, 89]], [[30, -89]]])(
    'covers just the pixels around %j, in degrees',
    (centre) => {
      const frame = { ...PLAIN_FRAME, space: { kind: 'geographic', centre } };
      const property = fc.property(pixels, (filled) => {
        const polygons = footprint(frame, grid, (pixel) => filled[pixel]);
        expect(polygons.flat(2).every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)).toBe(true);
        const covers = (point) =>
          polygons.flat().filter((ring) => polygonContains(ring, point)).length % 2 === 1;
        const centres = filled.map((_, pixel) =>
          fromPlane(frame, grid.xs[pixel % 6], grid.ys[Math.floor(pixel / 6)]),
        );
        expect(centres.map(covers)).toEqual(filled);
      });
      fc.assert(property, { seed: 1, numRuns: 8 });
    },
  );
});

describe('sepscope test with output files', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'sepscope-'));
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const DATA = "it's <b>$x.csv";
  const BURST = [12.5, 45.5];
  let result;

  beforeAll(async () => {
    const random = new Random(1, 'burst');
    const rows = Array.from({ length: 300 }, (_, i) => {
      const [lon, lat, day] =
        i < 50
          ? [BURST[0] + 0.05 * random.normal(), BURST[1] + 0.05 * random.normal(), 40 + 2 * random.normal()]
          : [11 + 2 * random.uniform(), 45 + 2 * random.uniform(), 100 * random.uniform()];
      return `${lon},${lat},${new Date(Date.UTC(2020, 0, 1) + day * 864e5).toISOString()},=A${i}`;
    });
    writeFileSync(join(cwd, DATA), ['lon,lat,<i>when</i>,@note', ...rows].join('\n'));
    const outputs =
      '--report r.html --save-project p.sepscope --regions-geojson r.geojson --regions-csv r.csv --grid-csv g.csv --events-csv e.csv --figures figures';
    const options =
      '--time <i>when</i> --window 10.9,13.1,44.9,47.1 --method envelope --null pure --replicates 199 --seed 3 --grid 16,20,10 --bandwidth-space 15 --bandwidth-time 6 --workers 1';
    result = await sepscopeJson(['test', DATA, ...`${options} ${outputs}`.split(' ')], { cwd });
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  it("writes a report whose command gives the report's result", () => {
    expect(read('r.html')).toContain(`The pattern changes over time. p = ${formatP(result.p)}`);
    expect(runPrinted(commandsIn(read('r.html'))[0], cwd)).toEqual(result);
  });

  it('keeps names as text in the report and the figures, which load nothing', () => {
    expect(readdirSync(join(cwd, 'figures'))).toEqual([
      'map.svg',
      'replicates.svg',
      'slices.svg',
      'timeline.svg',
    ]);
    for (const name of ['r.html', 'figures/timeline.svg']) {
      expect(read(name)).toContain('&lt;i&gt;when');
      expect(read(name)).not.toMatch(/<i>|<b>\$|<script|src=|href=|NaN|undefined/);
    }
  });

  it('draws the coast on the map of geographic data', () => {
    // The window holds the Venetian lagoon.
    for (const name of ['r.html', 'figures/map.svg'])
      expect(read(name)).toMatch(/<path d="M[^"]{500,}" fill="#35566b".*Natural Earth/);
  });

  it('writes a project that gives the same result, and a report whose command names it', async () => {
    const changed = await sepscopeJson(
      'test p.sepscope --seed 1 --bandwidth-time median --report r2.html'.split(' '),
      { cwd },
    );
    expect(await sepscopeJson(['test', 'p.sepscope'], { cwd })).toEqual(result);
    expect(runPrinted(commandsIn(read('r2.html'))[0], cwd)).toEqual(changed);
  });

  it('writes regions in degrees, the first of them on the burst', () => {
    const { features } = JSON.parse(read('r.geojson'));
    expect(features).toHaveLength(result.regions.length);
    const [{ properties, geometry }] = features;
    // d3 winds rings the other way.
    const shape = {
      ...geometry,
      coordinates: geometry.coordinates.map((rings) => rings.map((ring) => ring.toReversed())),
    };
    expect(geoContains(shape, BURST)).toBe(true);
    expect((geoArea(shape) * EARTH_RADIUS_KM ** 2) / result.regions[0].area).toBeCloseTo(1, 3);
    expect(properties.kind).toBe('excess');
    expect(properties.from < '2020-02-10' && properties.to > '2020-02-10').toBe(true);
    expect(Object.values(csvParse(read('r.csv'))[0])).toEqual(Object.values(properties).map(String));
  });

  it("writes grid values that agree with the result's counts", () => {
    const cells = csvParse(read('g.csv')).filter(({ tested }) => tested !== '');
    const above = cells.filter(({ tested, upper }) => +tested > +upper);
    expect([cells.length, above.length]).toEqual([result.cells.tested, result.cells.above]);
    expect(above).toEqual(cells.filter(({ kind }) => kind === 'excess'));
    expect(cells.filter(({ region }) => region === '1')).toHaveLength(result.regions[0].cells);
  });

  it('writes the events in their own order, with their regions and no formula', () => {
    const events = csvParse(read('e.csv'));
    expect(events.map((event) => event["'@note"])).toEqual(events.map((_, i) => `'=A${i}`));
    expect(events.filter((event) => event.sepscope_region === '1')).toHaveLength(result.regions[0].observed);
  });

  it.each([
    [['--events-csv', DATA], /is an input/],
    [['--report', 'a', '--grid-csv', './a'], /output of --report/],
    [['--report', 'missing/r.html'], /no folder missing/],
    [['--report', '--json'], /needs the name of a file/],
  ])('refuses %j', async (flags, message) => {
    expect(await sepscopeRefusal(['test', DATA, ...flags], { cwd })).toMatch(message);
  });
});
