import type { ReactNode } from 'react';
import { classNames } from './class-names';
import styles from './Table.module.css';

export interface Column<Row> {
  header: ReactNode;
  cell(row: Row, index: number): ReactNode;
  /** Aligns to the right. */
  numeric?: boolean;
}

interface TableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  /** A CSS length, beyond which the rows scroll under the header. */
  maxHeight?: string;
  /** Index of the highlighted row. */
  selected?: number | null;
  /** Makes rows clickable, and each first cell a button for the keyboard. */
  onSelect?(row: Row, index: number): void;
  className?: string;
}

export function Table<Row>({
  caption,
  columns,
  rows,
  maxHeight,
  selected,
  onSelect,
  className,
}: TableProps<Row>) {
  const align = (column: Column<Row>) => (column.numeric ? styles.numeric : undefined);
  return (
    <section
      className={classNames(styles.scroller, className)}
      style={{ maxHeight }}
      aria-label={caption}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the rows must scroll from the keyboard
      tabIndex={0}
    >
      <table className={classNames(styles.table, onSelect && styles.selectable)}>
        <caption className="visually-hidden">{caption}</caption>
        <thead>
          <tr>
            {columns.map((column, c) => (
              <th key={c} scope="col" className={align(column)}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr
              key={r}
              className={r === selected ? styles.selected : undefined}
              onClick={() => onSelect?.(row, r)}
            >
              {columns.map((column, c) => (
                <td key={c} className={align(column)}>
                  {onSelect && c === 0 ? (
                    <button type="button" className={styles.pick} aria-pressed={r === selected}>
                      {column.cell(row, r)}
                    </button>
                  ) : (
                    column.cell(row, r)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
