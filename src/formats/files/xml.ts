import { Parser } from 'saxen';
import { InputError } from '../../stats/input-error';
import { checkSize, READ_LIMITS } from '../limits';
import { type Decoded, textChunks } from './encoding';

/** An element, with the prefixes left off its name and those of its attributes. */
export interface XmlNode {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlNode[];
  parent?: XmlNode;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/**
 * The elements with these names, a batch at a time, with the share of the file that has been read. Their parents do
 * not keep them, so a file of any length streams through.
 */
export async function* xmlElements(file: Decoded, ...names: string[]): AsyncGenerator<[XmlNode[], number]> {
  const found: XmlNode[] = [];
  let node: XmlNode = { name: '', attributes: {}, text: '', children: [] };
  const fault = (cause: string) =>
    new InputError(`${file.entry.name} is not valid XML (${cause}). If it was cut short, export it again.`);
  const parser = new Parser()
    .on('openTag', (name, read, decode) => {
      const [given, attributes] = [read() || {}, {} as XmlNode['attributes']];
      for (const key in given) attributes[localName(key)] = decode(given[key]);
      node = { name: localName(name), attributes, text: '', children: [], parent: node };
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
      (names.includes(node.name) ? found : parent.children).push(node);
      node = parent;
    })
    .on('error', ({ message }) => {
      throw fault(message);
    });
  let held = 0;
  for await (const [chunk, done] of textChunks(file)) {
    parser.write(chunk);
    held = found.length > 0 ? 0 : held + chunk.length;
    checkSize(`One element of ${file.entry.name}`, held, READ_LIMITS.recordBytes);
    yield [found.splice(0), done];
  }
  parser.end();
  if (node.parent) throw fault(`<${node.name}> is never closed`);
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
