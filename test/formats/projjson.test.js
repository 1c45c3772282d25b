import { expect, test } from 'vitest';
import { converterOf } from '../../src/formats/earth';
import { declaredSystem } from '../../src/formats/systems/find';

const [WGS84, BESSEL] = [
  { semi_major_axis: 6_378_137, inverse_flattening: 298.257223563 },
  { semi_major_axis: 6_377_397.155, inverse_flattening: 299.1528128 },
];
const FOOT = { name: 'US survey foot', conversion_factor: 0.304800609601219 };

/** A system with no code and no name, as geopandas writes one that it was given as a PROJ string. */
function unnamed(datum, ellipsoid, method, values, unit = 'metre') {
  const unitOf = (name) =>
    /easting|northing/i.test(name) ? unit : /^scale/i.test(name) ? 'unity' : 'degree';
  const parameters = Object.entries(values).map(([name, value]) => ({ name, value, unit: unitOf(name) }));
  return JSON.stringify({
    type: 'ProjectedCRS',
    name: 'unknown',
    base_crs: { name: datum, datum: { ellipsoid } },
    conversion: { method: { name: method }, parameters },
    coordinate_system: { axis: ['east', 'north'].map((direction) => ({ direction, unit })) },
  });
}

const KROVAK = {
  'Latitude of projection centre': 49.5,
  'Longitude of origin': 24.8333333333333,
  'Co-latitude of cone axis': 30.2881397527778,
  'Latitude of pseudo standard parallel': 78.5,
  'Scale factor on pseudo standard parallel': 0.9999,
  'False easting': 0,
  'False northing': 0,
};
const LONG_ISLAND = {
  'Latitude of false origin': 40.1666666666667,
  'Longitude of false origin': -74,
  'Latitude of 1st standard parallel': 41.0333333333333,
  'Latitude of 2nd standard parallel': 40.6666666666667,
  'Easting at false origin': 984_250,
  'Northing at false origin': 0,
};
const origin = (longitude, more) => ({
  'Longitude of natural origin': longitude,
  'False easting': 0,
  'False northing': 0,
  ...more,
});

test.each([
  ['3857', [11, 46], unnamed('WGS 84', WGS84, 'Popular Visualisation Pseudo Mercator', origin(0))],
  [
    '3395',
    [11, 46],
    unnamed('WGS 84', WGS84, 'Mercator (variant A)', origin(0, { 'Scale factor at natural origin': 1 })),
  ],
  ['5514', [14.4, 50.1], unnamed('S-JTSK', BESSEL, 'Krovak (North Orientated)', KROVAK)],
  ['5513', [14.4, 50.1], unnamed('S-JTSK', BESSEL, 'Krovak', KROVAK)],
  ['2263', [-73.9, 40.7], unnamed('NAD83', WGS84, 'Lambert Conic Conformal (2SP)', LONG_ISLAND, FOOT)],
  [
    '32632',
    [11, 46],
    unnamed(
      'WGS 84',
      WGS84,
      'Transverse Mercator',
      origin(9, {
        'Latitude of natural origin': 0,
        'Scale factor at natural origin': 0.9996,
        'False easting': 5e5,
      }),
    ),
  ],
  [
    '3413',
    [-50, 70],
    unnamed(
      'WGS 84',
      WGS84,
      'Polar Stereographic (variant B)',
      origin(-45, { 'Latitude of standard parallel': 70 }),
    ),
  ],
])('PROJJSON without an id converts as EPSG:%s does', async (code, place, text) => {
  const [own, listed] = (await Promise.all([text, code].map(declaredSystem))).map(converterOf);
  const back = own.inverse(...listed.forward(...place));
  for (const axis of [0, 1]) expect(back[axis]).toBeCloseTo(place[axis], 5);
});

test('a method that is not known is not guessed at', async () => {
  expect(await declaredSystem(unnamed('WGS 84', WGS84, 'Krovak Modified', KROVAK))).toBeUndefined();
});
