import { escapeText, FIGURE_WIDTH, toSvg } from '../figures/drawing/serialise';
import type { Draw, Drawing } from '../figures/drawing/svg';

/** A piece of a report. Every string is plain text, so nothing of the user's can become markup. */
export type Block =
  | { kind: 'text' | 'verdict' | 'small' | 'warning' | 'code'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'facts'; facts: [name: string, value: string][] }
  /** `numeric` lists the columns that align to the right, and `strong` is a row to stress. A cell may be a small chart. */
  | { kind: 'table'; columns: string[]; rows: (string | Drawing)[][]; numeric?: number[]; strong?: number }
  /** `name` goes into the name of the figure's file. */
  | { kind: 'figure'; name: string; draw: Draw };

export interface Section {
  title: string;
  /** Falsy entries are skipped. */
  blocks: (Block | false | '' | null | undefined)[];
  /** Goes after every analysis's findings and the data check. */
  appendix?: boolean;
  /** Its figures are written as files, and the report leaves it out. */
  filesOnly?: boolean;
  /** Gathered at the end of the report. */
  references?: string[];
}

export const element = (tag: string, text: string, attributes = ''): string =>
  `<${tag}${attributes}>${escapeText(text)}</${tag}>`;

function tableHtml({ columns, rows, numeric = [], strong }: Extract<Block, { kind: 'table' }>): string {
  const cells = (tag: string, row: (string | Drawing)[]) =>
    row
      .map((cell, i) =>
        typeof cell === 'string'
          ? element(tag, cell, numeric.includes(i) ? ' class="number"' : '')
          : `<td>${toSvg(cell)}</td>`,
      )
      .join('');
  const body = rows.map((row, i) => `<tr${i === strong ? ' class="strong"' : ''}>${cells('td', row)}</tr>`);
  return `<table><thead><tr>${cells('th', columns)}</tr></thead><tbody>${body.join('\n')}</tbody></table>`;
}

export function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'code':
      // A span for each word keeps lines from breaking inside an option.
      return `<pre>${block.text
        .split(' ')
        .map((word) => element('span', word))
        .join(' ')}</pre>`;
    case 'list':
      return `<ul>${block.items.map((item) => element('li', item)).join('')}</ul>`;
    case 'facts':
      return `<dl>${block.facts.map(([name, value]) => element('dt', name) + element('dd', value)).join('')}</dl>`;
    case 'table':
      return tableHtml(block);
    case 'figure': {
      const drawing = block.draw(FIGURE_WIDTH);
      const caption = `${element('b', `${drawing.title}.`)} ${escapeText(drawing.description)}`;
      return `<figure>${toSvg(drawing)}<figcaption>${caption}</figcaption></figure>`;
    }
    default:
      return element('p', block.text, ` class="${block.kind}"`);
  }
}

export const warningBlocks = (warnings: (string | null)[]): Block[] =>
  [...new Set(warnings)].flatMap((text) => (text ? [{ kind: 'warning', text }] : []));

export const figureBlock = (name: string, draw: Draw): Block => ({ kind: 'figure', name, draw });
