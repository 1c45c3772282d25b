import { INK, lightColour } from './colours';
import { type Draw, type Drawing, FONT, FONT_SIZE, fitText, type SvgNode, svg } from './svg';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NOT_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** The width of a figure in a file or the report, whatever the size of the window. */
export const FIGURE_WIDTH = 720;
const MARGIN = 16;
const HEADING = { size: 15, height: 28 };

/** Makes any text safe as the content or a quoted attribute of XML and HTML. */
export function escapeText(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd').replace(/[&<>"]/g, (sign) => ENTITIES[sign]);
}

function markup(node: SvgNode | string): string {
  if (typeof node === 'string') return escapeText(node);
  const attributes = Object.entries(node.attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeText(lightColour(String(value)))}"`);
  return `<${node.tag}${attributes.join('')}>${node.children.map(markup).join('')}</${node.tag}>`;
}

/** SVG markup in plain light colours, which drawing programs understand too. */
export function toSvg({ title, description, width, height, content }: Drawing): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONT,
    'font-size': FONT_SIZE,
  };
  return markup(svg('svg', attributes, svg('title', {}, title), svg('desc', {}, description), content));
}

/** The drawing as it stands in a file of its own: on white, with margins and its title. */
function withHeading(drawing: Drawing): Drawing {
  const width = drawing.width + 2 * MARGIN;
  const height = drawing.height + 2 * MARGIN + HEADING.height;
  const heading = { x: MARGIN, y: MARGIN + HEADING.size, 'font-size': HEADING.size, 'font-weight': 600 };
  const content = svg(
    'g',
    {},
    svg('rect', { width, height, fill: INK.surface }),
    svg('text', { ...heading, fill: INK.text }, fitText(drawing.title, drawing.width, HEADING.size)),
    svg('g', { transform: `translate(${MARGIN},${MARGIN + HEADING.height})` }, drawing.content),
  );
  return { title: drawing.title, description: drawing.description, width, height, content };
}

export const svgFile = (draw: Draw): string => toSvg(withHeading(draw(FIGURE_WIDTH)));
