// Further cities with a known truth, of kinds that played no part in the design of the findings. They lie in the city
// of test/fixtures/trials/city.mjs, in kilometres and days.
import { place, rng, withOutbreak } from '../test/fixtures/trials/city.mjs';

const DAYS = 730;
const many = (count, draw) => Array.from({ length: count }, (_, k) => draw(k));
const ordinary = (r, count) => many(count, () => ({ ...place(r), t: DAYS * r.u() }));
const around = (r, { x, y }, sd) => ({ x: x + sd * r.n(), y: y + sd * r.n() });
const isNear = (event, x, y, radius) => Math.hypot(event.x - x, event.y - y) <= radius;
const drawn = (draw, more) =>
  Object.assign(
    (seed) =>
      draw(rng(seed))
        .filter(({ t }) => t >= 0 && t < DAYS)
        .sort((a, b) => a.t - b.t),
    more,
  );

/** One night in ten, a vandal damages two to six cars along 300 m of a street, within the hour. */
const sprees = drawn((r) =>
  ordinary(r, 1500).flatMap((first) => {
    if (r.u() > 0.1) return first;
    const angle = 2 * Math.PI * r.u();
    return many(2 + Math.floor(5 * r.u()), (k) => ({
      x: first.x + 0.06 * k * Math.cos(angle),
      y: first.y + 0.06 * k * Math.sin(angle),
      t: first.t + 0.008 * k,
    }));
  }),
);

/** Unseen sources, such as a meal, each give a Poisson number of cases within about 300 m and a few days. */
const pointSources = drawn(
  (r) => [
    ...ordinary(r, 1000),
    ...ordinary(r, 400).flatMap((source) =>
      many(r.pois(2.5), () => ({ ...around(r, source, 0.3), t: source.t + r.gamma(3) })),
    ),
  ],
  { dateOnly: true },
);

const at = (x, y, radius) => [{ x, y, radius }];
const OUTBREAK = { places: at(15, 15, 1), course: 'passing', direction: 'more', period: [300, 320] };
const step = (places, direction, date) => ({ places, course: 'lasting', direction, date });

export const INVENTED = {
  'new: sprees': [sprees, []],
  'new: point sources': [pointSources, []],
  'new: sprees with an outbreak of 30': [withOutbreak(sprees, { m: 30 }), [OUTBREAK]],
  'new: point sources with an outbreak of 30': [withOutbreak(pointSources, { m: 30 }), [OUTBREAK]],
  'new: a town empties little by little': [
    drawn((r) =>
      ordinary(r, 3000).filter((event) => !isNear(event, 5, 14, 2.5) || r.u() > (0.9 * event.t) / DAYS),
    ),
    [{ places: at(5, 14, 2.5), course: 'lasting', direction: 'fewer', gradual: true }],
  ],
  'new: one bar shuts, and later another opens': [
    drawn((r) => [
      ...ordinary(r, 2000),
      ...many(60, () => ({ ...around(r, { x: 5, y: 5 }, 0.1), t: 300 * r.u() })),
      ...many(50, () => ({ ...around(r, { x: 15, y: 14 }, 0.1), t: 500 + 230 * r.u() })),
    ]),
    [step(at(5, 5, 0.25), 'fewer', 300), step(at(15, 14, 0.25), 'more', 500)],
  ],
  'new: patrols cut the centre by two thirds': [
    drawn((r) =>
      ordinary(r, 3000).filter((event) => !isNear(event, 10, 10, 2) || event.t < 400 || r.u() < 1 / 3),
    ),
    [step(at(10, 10, 2), 'fewer', 400)],
  ],
  'new: a weekend market': [
    drawn((r) => [
      ...ordinary(r, 2000),
      ...many(100, () => ({
        ...around(r, { x: 14, y: 5 }, 0.3),
        t: 1 + 7 * Math.floor(104 * r.u()) + 2 * r.u(),
      })),
    ]),
    [{ places: at(14, 5, 0.7), course: 'recurring', direction: 'more', cycle: 'week' }],
  ],
  'new: an epidemic curve in one town': [
    drawn((r) => [
      ...ordinary(r, 2000),
      ...many(150, () => ({ ...around(r, { x: 5, y: 14 }, 0.8), t: 380 + 15 * r.gamma(4) })),
    ]),
    [{ places: at(5, 14, 1.8), course: 'passing', direction: 'more', period: [390, 520] }],
  ],
  'new: a venue opens among sprees': [
    Object.assign((seed) => {
      const r = rng(seed + 77);
      return [
        ...sprees(seed),
        ...many(70, () => ({ ...around(r, { x: 11, y: 9 }, 0.03), t: 400 + 330 * r.u() })),
      ].sort((a, b) => a.t - b.t);
    }),
    [step(at(11, 9, 0.08), 'more', 400)],
  ],
};
