// Text becomes a syntax tree, and the tree a nest of the functions in operations.ts. No code is ever made or run.
import jsep from 'jsep';
import { InputError } from '../../input-error';
import { BINARY, CHOICE, COMPARISONS, FUNCTIONS, type Interval, type Operation, UNARY } from './operations';

/** The spans of x, y and t. */
export type Cuboid = Interval[];

export interface Formula {
  at(x: number, y: number, t: number): number;
  /** Holds every value in the cuboid. */
  over(cuboid: Cuboid): Interval;
  /** Which of x, y and t it names, by index. */
  axes: number[];
}

const AXES = ['x', 'y', 't'];
const CONSTANTS: Record<string, number> = { pi: Math.PI, e: Math.E };
const MOST_CHARACTERS = 2000;
const EXAMPLE = '600*exp(x*t)';
const ADD_STAR = 'Write * for every multiplication, as in 2*x*(1 - t).';

/** Other ways to write the same: R's, Python's and a word processor's. */
const SPELLINGS: [RegExp, string][] = [
  [/\*\*/g, '^'],
  [/%%/g, '%'],
  [/&+/g, '&&'],
  [/\|+/g, '||'],
  [/[−–]/g, '-'],
  [/[×·]/g, '*'],
  [/²/g, '^2'],
  [/π/g, 'pi'],
  [/\bp(?=min|max)/g, ''],
  [/\bln\b/g, 'log'],
];

// A power binds tighter than a sign, so that -x^2 is -(x^2). JavaScript's grammar has it the other way.
jsep.hooks.add('after-token', function (token) {
  this.gobbleSpaces();
  if (!token.node || this.char !== '^') return;
  this.index++;
  const right = this.gobbleToken() || this.throwError('Expected expression after ^');
  token.node = { type: 'BinaryExpression', operator: '^', left: token.node, right };
});

function refuse(fault: string): never {
  throw new InputError(`The formula cannot be read. ${fault}`);
}

const entryOf = <T>(table: Record<string, T>, name: string) =>
  Object.hasOwn(table, name) ? table[name] : undefined;

const constant = (value: number): Formula => ({ at: () => value, over: () => [value, value], axes: [] });
const UNUSED = constant(0);

function applied({ at, over }: Operation, parts: Formula[]): Formula {
  const [a, b = UNUSED, c = UNUSED] = parts;
  const axes = [...new Set(parts.flatMap((part) => part.axes))].sort();
  const whole: Formula = {
    at: (x, y, t) => at(a.at(x, y, t), b.at(x, y, t), c.at(x, y, t)),
    over: (cuboid) => over(a.over(cuboid), b.over(cuboid), c.over(cuboid)),
    axes,
  };
  return axes.length > 0 ? whole : constant(whole.at(0, 0, 0));
}

function named(name: string): Formula {
  const axis = AXES.indexOf(name);
  if (axis >= 0)
    return { at: (x, y, t) => (axis === 0 ? x : axis === 1 ? y : t), over: (all) => all[axis], axes: [axis] };
  if (entryOf(FUNCTIONS, name)) refuse(`${name} needs brackets, as in ${name}(x).`);
  return constant(
    entryOf(CONSTANTS, name) ??
      refuse(
        `"${name}" is unknown: the names are x, y, t, pi and e.${/^[xyt]+$/.test(name) ? ` ${ADD_STAR}` : ''}`,
      ),
  );
}

function called({ callee, arguments: given }: jsep.CallExpression): Formula {
  if (callee.type === 'MemberExpression') refuse('Name a function alone, as in exp(x).');
  const name = String(callee.name);
  if (callee.type !== 'Identifier' || AXES.includes(name) || entryOf(CONSTANTS, name)) refuse(ADD_STAR);
  const operation =
    entryOf(FUNCTIONS, name) ??
    refuse(`There is no function "${name}". The functions are ${Object.keys(FUNCTIONS).join(', ')}.`);
  const { takes } = operation;
  if (takes === 'any' ? given.length < 2 : given.length !== takes) {
    const wanted =
      takes === 'any' ? 'two or more values' : ['one value', 'two values', 'three values'][takes - 1];
    refuse(`${name} takes ${wanted}, not ${given.length}.`);
  }
  const parts = given.map(compiled);
  return takes === 'any' ? parts.reduce((a, b) => applied(operation, [a, b])) : applied(operation, parts);
}

const isComparison = ({ operator }: jsep.Expression) => Object.hasOwn(COMPARISONS, String(operator));

function compiled(expression: jsep.Expression): Formula {
  const node = expression as jsep.CoreExpression;
  const operator = (table: Record<string, Operation>) =>
    entryOf(table, String(node.operator)) ?? refuse(`It cannot use ${node.operator}.`);
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'number' ? constant(node.value) : refuse(`${node.raw} is not a number.`);
    case 'Identifier':
      return named(node.name);
    case 'CallExpression':
      return called(node);
    case 'UnaryExpression':
      return applied(operator(UNARY), [compiled(node.argument)]);
    case 'BinaryExpression':
      if (isComparison(node) && isComparison(node.left))
        refuse('Compare two things at a time, as in (0.2 < x & x < 0.5).');
      return applied(operator(BINARY), [node.left, node.right].map(compiled));
    case 'ConditionalExpression':
      return applied(CHOICE, [node.test, node.consequent, node.alternate].map(compiled));
    case 'Compound':
    case 'SequenceExpression':
      return refuse(`It falls into several parts. ${ADD_STAR} Decimals take a point.`);
    default:
      return refuse(`Use only numbers, x, y, t, functions and round brackets, as in ${EXAMPLE}.`);
  }
}

export function parseFormula(typed: string): Formula {
  if (typed.trim() === '') throw new InputError(`Give a formula in x, y and t, such as ${EXAMPLE}.`);
  if (typed.length > MOST_CHARACTERS) refuse(`It may have at most ${MOST_CHARACTERS} characters.`);
  const text = SPELLINGS.reduce((so, [from, to]) => so.replace(from, to), typed);
  let tree: jsep.Expression;
  try {
    tree = jsep(text);
  } catch (error) {
    const { description = 'It is nested too deeply', index } = error as {
      description?: string;
      index?: number;
    };
    if (description.startsWith('Variable names')) refuse(ADD_STAR);
    const place = index ? `, after "${text.slice(Math.max(0, index - 20), index).trim()}"` : '';
    refuse(`${description}${place}.`);
  }
  return compiled(tree);
}
