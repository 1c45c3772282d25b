import type { Reading } from '../../formats/dataset';
import { Table } from '../../kit/ui';
import styles from './data.module.css';

function rolesOf(name: string, { x, y, time, mark, coordinates }: Reading['used']): string[] {
  const [xRole, yRole] = coordinates === 'geographic' ? ['longitude', 'latitude'] : ['x', 'y'];
  const place = name === x && name === y ? 'place' : name === x ? xRole : name === y && yRole;
  return [place, time?.includes(name) && 'time', name === mark && 'mark'].filter(
    (role) => typeof role === 'string',
  );
}

/** The first rows, with the part that each column plays. The columns in use come first. */
export function Preview({ reading: { columns, preview, used } }: { reading: Reading }) {
  const shown = columns
    .map(({ name, kind }, index) => ({ name, kind, index, roles: rolesOf(name, used) }))
    .sort((a, b) => Number(b.roles.length > 0) - Number(a.roles.length > 0));
  return (
    <Table
      caption="The first rows"
      className={styles.preview}
      rows={preview}
      columns={shown.slice(0, 80).map(({ name, kind, index, roles }) => ({
        header: (
          <>
            {roles.length > 0 && <span className={styles.role}>{roles.join(', ')}</span>} {name}
          </>
        ),
        numeric: kind === 'number',
        cell: (cells: string[]) => (
          <span className={roles.length > 0 ? undefined : 'muted'}>{cells[index]}</span>
        ),
      }))}
    />
  );
}
