// What a build offers to scripts, in a form that can be frozen at a release and compared later.

/** Each field's path, as in `regions[].centre[]`, with the types that it takes. */
export function fieldsOf(value, path = '$', fields = {}) {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const type =
    value === null ? 'null' : Array.isArray(value) ? 'array' : isList ? value.constructor.name : typeof value;
  if (type === 'undefined') return fields;
  fields[path] = [...new Set([...(fields[path]?.split('|') ?? []), type])].sort().join('|');
  if (type === 'array') for (const item of value) fieldsOf(item, `${path}[]`, fields);
  if (type === 'object')
    for (const [key, item] of Object.entries(value)) fieldsOf(item, `${path}.${key}`, fields);
  return fields;
}

/** The flags in a command's help. One that takes a value ends in `=`. */
export function flagsIn(help) {
  return [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm)].map(([, flag, value]) =>
    value ? `${flag}=` : flag,
  );
}

/** What the package's functions return. */
export async function apiResults({ readEvents, runTest, simulate }) {
  const dataset = await readEvents('test/fixtures/reference/lake.csv');
  // A dataset's other fields are not documented.
  const documented = ({
    name,
    pattern: { x, y, t, period, window },
    frame,
    dropped,
    warnings,
    windowGuessed,
  }) => ({
    name,
    pattern: { x, y, t, period, window: { polygons: window.polygons, box: window.box, area: window.area } },
    frame,
    dropped,
    warnings,
    windowGuessed,
  });
  return {
    readEvents: documented(dataset),
    simulate: documented(simulate('poisson-burst', { seed: 2, set: { events: 50 } })),
    runTest: await runTest(dataset, { replicates: 19 }, { workers: 0 }),
  };
}
