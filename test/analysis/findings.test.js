// What the answer says of cities whose truth is known. studies/findings.js measures the rates on many seeds.
import { describe, expect, test } from 'vitest';
import { ratioInWords, usualInWords } from '../../src/analyses/findings/wording';
import { answerFor, CASES, scoreClaims } from '../../studies/claims';
import { toCsv } from '../fixtures/trials/city.mjs';

const SEED = 7;
const answerOf = (name, withSize) => answerFor(CASES[name][0], SEED, { replicates: 99, withSize });

/** Counts a finding from the file's own rows, as its owner would in a spreadsheet. */
function counted(name, { discs, cycle, phase }) {
  const [generator] = CASES[name];
  const rows = toCsv(generator(SEED), generator)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','))
    .map(([x, y, date]) => ({
      x: Number(x),
      y: Number(y),
      date: new Date(`${date.replace(' ', 'T')}${date.length > 10 ? 'Z' : ''}`),
    }));
  const isIn = ({ x, y }, { centre, radius }) => Math.hypot(x - centre[0], y - centre[1]) <= radius;
  function isDuring({ date }, { period: [start, end] }) {
    if (!cycle) return date >= new Date(start) && date < Date.parse(end) + (end.length === 10 ? 864e5 : 1);
    const part = { day: date.getUTCHours(), year: date.getUTCMonth() }[cycle];
    return phase.first <= phase.last
      ? part >= phase.first && part <= phase.last
      : part >= phase.first || part <= phase.last;
  }
  const observed = rows.filter((row) => discs.some((disc) => isIn(row, disc) && isDuring(row, disc))).length;
  const others = rows.filter((row) => !isDuring(row, discs[0]));
  const share = others.filter((row) => discs.some((disc) => isIn(row, disc))).length / others.length;
  return { observed, usual: share * (rows.length - others.length) };
}

test.each([
  ['junctionFixed at 0.75', 'lasting', /^Events stopped at one spot in the centre around \d+ Ju\w 2022\.$/],
  [
    'newVenue',
    'lasting',
    /^The share of events at one spot in the centre rose around .*, and stayed higher\.$/,
  ],
  ['lateChange', 'lasting', /^The share of events in the north-east rose around \d+ (Jul|Aug) 2022/],
  ['suburbGrows', 'lasting', /the share of events in the north-east grew over time\.$/i],
  [
    'outbreak from 0.05 to 0.3',
    'episodes',
    /^Events gathered in the north-east for a time: \d+ Feb to \d+ Aug 2021\.$/,
  ],
  ['outbreak at the end', 'episodes', /^Events have been gathering in the north-east since \d+ Nov 2022\.$/],
  ['ring', 'episodes', /^Events gathered in a ring /],
  ['river', 'episodes', /^Events gathered along a strip in the north /],
  ['wave', 'episodes', /^A wave of events moved from west to east/],
  ['nightlife', 'recurring', /^Events gather in the centre every day from 22:00 to 03:00\.$/],
  ['summerSpot', 'recurring', /^Events gather in the east every year from June to August\.$/],
  ['households with an outbreak of 20', 'episodes', /^Events gathered in the north-east for a time/],
  ['nearRepeat with a tight outbreak of 20', 'episodes', /events gathered in the north-east for a time/i],
])('%s is told as it happened, with the counts of its rows', async (name, verdict, headline) => {
  const answer = await answerOf(name);
  expect(answer).toMatchObject({ verdict, headline: expect.stringMatching(headline) });
  const claims = scoreClaims(answer, CASES[name][1], CASES[name][0]);
  expect(claims).toMatchObject({ 'place, course and direction': true, 'extra row': false, heading: true });
  expect(claims['date covered']).not.toBe(false);
  expect(claims['a date for gradual change']).not.toBe(true);

  const [finding] = answer.findings;
  const { observed, usual } = counted(name, finding);
  expect(finding.observed).toBe(observed);
  expect(finding.sentence).toMatch(
    observed > 0 ? new RegExp(`: (only )?${observed} events? `) : /: no event /,
  );
  expect(answer.results).toContain(finding.sentence);
  if (finding.heading) return;
  expect(finding.usual).toBeCloseTo(usual, 9);
  expect(finding.sentence).toContain(
    usual > 0 ? `${usualInWords({ usual })} would be usual` : 'none there at other times',
  );
});

describe('a fixed map', () => {
  test('with households has no finding and no size, though the plain scan lists hot spots', async () => {
    const answer = await answerOf('households', true);
    expect(answer).toMatchObject({ findings: [], headline: expect.stringContaining('keeps its shape') });
    expect(answer.summary).toMatch(
      /About a quarter of the events follow another at the same place within \d days/,
    );
    expect(answer.hotspots.length).toBeGreaterThan(0);
    expect(answer.size.interval[0]).toBeLessThan(0.02);
  });

  test('with one daily rhythm around the world is put down to time zones', async () => {
    expect(await answerOf('worldDaytime')).toMatchObject({
      findings: [],
      headline: expect.stringContaining('time zones'),
    });
  });
});

test('three years of opposite seasons are seasons', async () => {
  const { verdict, findings } = await answerOf('hemispheres, three years');
  expect(verdict).toBe('recurring');
  expect(new Set(findings.map(({ cycle }) => cycle))).toEqual(new Set(['year']));
});

test('each row of the evidence speaks of its own cycle', async () => {
  const { evidence } = await answerOf('nightlife');
  const details = evidence.filter(({ about }) => about === 'cycles').map(({ detail }) => detail);
  expect(details).toEqual(['See finding 1.', '', '']);
});

test('a ratio of few events is rounded down, and never says more than the counts', () => {
  const cases = [
    [25, 0.9],
    [296, 11.4],
    [3252, 2820],
    [3, 40],
    [12, 0],
  ];
  expect(cases.map(([observed, usual]) => ratioInWords({ observed, usual }))).toEqual([
    'over 20 times usual',
    '26 times usual',
    '15% above usual',
    '8% of usual',
    'none there at other times',
  ]);
});
