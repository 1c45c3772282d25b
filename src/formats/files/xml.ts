import { Parser } from 'saxen';
import { InputError } from '../../stats/input-error';
import { checkSize, READ_LIMITS } from '../limits';
import { formatCount } from '../wording';
import { type Decoded, textChunks } from './encoding';

/** An element, with the prefixes left off its name and those of its attributes. */
export interface XmlNode {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlNode[];
  parent?: XmlNode;
}

/** Of the elements that are not asked for, such as styles, a parent keeps only its first, and any of a new name. */
const MOST_KEPT = 100;
const MOST_PARTS = 2_000_000;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/**
 * The elements with these names, a batch at a time, with the share of the file that has been read. Their parents do
 * not keep them, so a file of any length streams through.
 */
export async function* xmlElements(file: Decoded, ...names: string[]): AsyncGenerator<[XmlNode[], number]> {
  const found: XmlNode[] = [];
  let node: XmlNode = { name: '', attributes: {}, text: '', children: [] };
  // The depth within an element that was asked for, its parts so far, and the text since an element last ended.
  let [depth, parts, held] = [0, 0, 0];
  let advanced = false;
  const fault = (cause: string) =>
    new InputError(`${file.entry.name} is not valid XML (${cause}). If it was cut short, export it again.`);
  const parser = new Parser()
    .on('openTag', (name, read, decode) => {
      const [given, attributes] = [read() || {}, {} as XmlNode['attributes']];
      for (const key in given) attributes[localName(key)] = decode(given[key]);
      node = { name: localName(name), attributes, text: '', children: [], parent: node };
      advanced = true;
      if (depth > 0 || names.includes(node.name)) depth++;
      if (++parts > MOST_PARTS)
        throw new InputError(
          `One element of ${file.entry.name} has over ${formatCount(MOST_PARTS)} parts, which is the limit. Export the events as CSV.`,
        );
    })
    .on('text', (text, decode) => {
      if (node.children.length === 0 && (node.text !== '' || text.trim() !== '' || node.name === 't'))
        node.text += decode(text);
    })
    .on('cdata', (text) => {
      node.text += text;
    })
    .on('closeTag', () => {
      const parent = node.parent ?? node;
      const { name } = node;
      const { children } = parent;
      const isRoom = () =>
        children.length < MOST_KEPT ||
        (children.length < 2 * MOST_KEPT && children.every((each) => each.name !== name));
      if (names.includes(name)) found.push(node);
      else if (depth > 0 || isRoom()) children.push(node);
      if (depth > 0) depth--;
      if (depth === 0 || names.includes(name)) [parts, held] = [0, 0];
      advanced = true;
      node = parent;
    })
    .on('error', ({ message }) => {
      throw fault(message);
    });
  // The parser goes over an unfinished text again with each write, so such a text is written in doubling lengths.
  let [waiting, unfinished] = ['', 0];
  for await (const [chunk, done] of textChunks(file)) {
    held += chunk.length;
    checkSize(`One element of ${file.entry.name}`, held, READ_LIMITS.recordBytes);
    waiting += chunk;
    if (waiting.length < unfinished && held + chunk.length < READ_LIMITS.recordBytes) continue;
    advanced = false;
    parser.write(waiting);
    [waiting, unfinished] = ['', advanced ? 0 : unfinished + waiting.length];
    yield [found.splice(0), done];
  }
  parser.write(waiting);
  parser.end();
  if (node.parent) throw fault(`<${node.name}> is never closed`);
  yield [found, 1];
}

/** The first element down this path of names. */
export function child(node: XmlNode | undefined, ...path: string[]): XmlNode | undefined {
  return path.reduce((parent, name) => parent?.children.find((each) => each.name === name), node);
}

export function textAt(node: XmlNode | undefined, ...path: string[]): string | undefined {
  return child(node, ...path)?.text.trim();
}

/** The elements with this name at any depth. */
export function descendants(node: XmlNode | undefined, name: string): XmlNode[] {
  return node?.children.flatMap((each) => (each.name === name ? [each] : descendants(each, name))) ?? [];
}
