// Writes the package's declarations from src/api/index.ts. Every inner type is spelled out, so that the file
// needs no other and a program's compiler need not know our dependencies.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { API, ElementFlags, SymbolFlags, TypeFlags } from 'typescript/sync';

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const entry = path('src/api/index.ts');

const api = new API({ cwd: path('') });
const { options } = api.parseConfigFile(path('tsconfig.json'));
const { checker } = api.createProgram([entry], { ...options, lib: undefined }).getProject();

const exported = checker.getExportsOfModule(checker.getSymbolOfSourceFile(entry)).map((symbol) => ({
  name: symbol.name,
  symbol: symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
}));
const isValue = ({ symbol }) => symbol.flags & SymbolFlags.Value;
const types = exported.filter((each) => !isValue(each));
const nameOf = new Map(types.map(({ name, symbol }) => [checker.getDeclaredTypeOfSymbol(symbol).id, name]));

function commentOn(symbol) {
  const text = checker.getDocumentationCommentOfSymbol(symbol).replaceAll('\n', ' ');
  return text ? `/** ${text} */\n` : '';
}

function signatureText(signature, arrow) {
  const parameters = signature.getParameters().map((parameter) => {
    const { questionToken, initializer } = parameter.valueDeclaration.resolve();
    const optional = questionToken || initializer;
    return `${parameter.name}${optional ? '?' : ''}: ${spell(checker.getTypeOfSymbol(parameter), optional)}`;
  });
  const guard = checker.getTypePredicateOfSignature(signature);
  const returned = guard
    ? `${guard.parameterName} is ${spell(guard.type)}`
    : spell(signature.getReturnType());
  return `(${parameters.join(', ')})${arrow} ${returned}`;
}

function objectText(type) {
  const members = checker.getPropertiesOfType(type).map((property) => {
    const optional = property.flags & SymbolFlags.Optional;
    const name = /^\w+$/.test(property.name) ? property.name : JSON.stringify(property.name);
    return `${commentOn(property)}${name}${optional ? '?' : ''}: ${spell(checker.getTypeOfSymbol(property), optional)};`;
  });
  const indices = checker
    .getIndexInfosOfType(type)
    .map(({ keyType, valueType }) => `[key: ${spell(keyType)}]: ${spell(valueType)};`);
  return `{\n${[...members, ...indices].join('\n').replace(/^/gm, '  ')}\n}`;
}

function tupleText(type) {
  const { elementFlags, labeledElementDeclarations = [] } = type.getTarget();
  const elements = checker.getTypeArguments(type).map((element, i) => {
    const label = labeledElementDeclarations[i]?.resolve().name.text;
    if (elementFlags[i] & ElementFlags.Rest) return `...(${spell(element)})[]`;
    return `${label ? `${label}: ` : ''}${spell(element)}`;
  });
  return `[${elements.join(', ')}]`;
}

const isBuiltIn = (type) =>
  type.getSymbol()?.declarations.some((node) => /\blib\.[\w.]+\.d\.ts$/.test(node.path)) &&
  !type.getSymbol().name.startsWith('__');

function structureOf(type, optional) {
  if (type.flags & TypeFlags.Union) {
    const members = type.getTypes().filter(({ flags }) => !(optional && flags & TypeFlags.Undefined));
    return members
      .map((member) => spell(member))
      .join(' | ')
      .replace('false | true', 'boolean');
  }
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return checker.typeToString(type);
  if (checker.isTupleType(type)) return tupleText(type);
  if (checker.isArrayType(type)) {
    const [element] = checker.getTypeArguments(type);
    return element.flags & TypeFlags.Union ? `(${spell(element)})[]` : `${spell(element)}[]`;
  }
  if (isBuiltIn(type)) {
    const { name } = type.getSymbol();
    return name === 'Promise' ? `Promise<${spell(checker.getTypeArguments(type)[0])}>` : name;
  }
  const [call] = type.getCallSignatures();
  return call ? `(${signatureText(call, ' =>')})` : objectText(type);
}

function spell(type, optional) {
  return nameOf.get(type.id) ?? structureOf(type, optional);
}

function declaration(each) {
  const { name, symbol } = each;
  if (isValue(each))
    return checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .map((overload) => `export function ${name}${signatureText(overload, ':')};`)
      .join('\n');
  const body = structureOf(checker.getDeclaredTypeOfSymbol(symbol));
  return /^\{\n(?: .*\n)*\}$/.test(body)
    ? `export interface ${name} ${body}`
    : `export type ${name} = ${body};`;
}

const text = [...types, ...exported.filter(isValue)].map(
  (each) => commentOn(each.symbol) + declaration(each),
);
writeFileSync(path('dist/node/index.d.ts'), `${text.join('\n\n')}\n`);
api.close();
