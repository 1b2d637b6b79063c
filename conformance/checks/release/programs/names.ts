// Finds the public names of the installed package. Declarations are read through the type checker, so a name is the
// same whether it is a function or a const, and a member whether it is written out, inherited or merged in.
import { resolve } from "node:path";
import ts from "typescript";
import { command, installed, manifest } from "./command.ts";
import { compile } from "./compiler.ts";
import { answer, type Failure } from "./protocol.ts";

export interface Names {
  /** What names.txt holds. */
  readonly listed: readonly string[];
  /** Names that exist too, but would only repeat others, such as `Int32.isNumeric` and `DataFrame#schema.get`. */
  readonly implied: readonly string[];
  /** Names that are declared or documented, and do not work. */
  readonly failures: readonly Failure[];
}

const listed = new Set<string>();
const implied = new Set<string>();
const failures: Failure[] = [];

const entries = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `anyframe${path.slice(1)}`);
const importer = resolve("entries.ts");
const program = compile([], new Map([[importer, entries.map((entry) => `import "${entry}";`).join("\n")]]));
const checker = program.getTypeChecker();

const resolved = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const typeOf = (symbol: ts.Symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
const isCallable = (symbol: ts.Symbol) => typeOf(symbol).getCallSignatures().length > 0;
const isOurs = (declaration: ts.Declaration) =>
  resolve(declaration.getSourceFile().fileName).startsWith(installed);
const isHidden = (declaration: ts.Declaration) =>
  (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;

/** Undefined for what a user cannot spell, and for the members led by "~", which only carry types. */
function spellingOf({ name }: ts.Symbol): string | undefined {
  const [, key] = /^__@(\w+)@/.exec(name) ?? [];
  if (key) return key in Symbol ? `[Symbol.${key}]` : undefined;
  return /^(~|#|__#|prototype$)/.test(name) ? undefined : name;
}

/** The public members of a type, or of any type in a union, without those that JavaScript's own types give it. */
function membersOf(type: ts.Type): [string, ts.Symbol][] {
  if (type.isUnion()) return type.types.flatMap(membersOf);
  return checker.getPropertiesOfType(type).flatMap((member): [string, ts.Symbol][] => {
    const { declarations = [] } = member;
    const name = spellingOf(member);
    const isPublic = !declarations.some(isHidden) && (declarations.length === 0 || declarations.some(isOurs));
    return name !== undefined && isPublic && !checker.isTupleType(type) ? [[name, member]] : [];
  });
}

const modules = (program.getSourceFile(importer)?.statements ?? []).map((statement, index) => {
  const symbol = checker.getSymbolAtLocation((statement as ts.ImportDeclaration).moduleSpecifier);
  if (!symbol) throw new Error(`${entries[index]} has no type declarations`);
  const exports = checker.getExportsOfModule(symbol);
  // `export type { Selector }` names a class, but the module has no such property.
  const values = exports.filter(({ name }) =>
    checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), name),
  );
  return { entry: entries[index], exports, values };
});
const exported = new Set(modules.flatMap(({ exports }) => exports.map(resolved)));
const exportedValues = new Set(modules.flatMap(({ values }) => values.map(resolved)));

/** Whether a type has a public name, under which its members are listed. */
function isListedElsewhere(type: ts.Type): boolean {
  return [type.aliasSymbol, type.getSymbol()].some((symbol) => symbol && exported.has(symbol));
}

/** A member that holds methods, as `.str` does, and is no object in its own right, as a Schema or dtype is. */
function isNamespace(name: string, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (/dtype$/i.test(name) || type.isUnion() || (symbol && exportedValues.has(symbol))) return false;
  return membersOf(type).some(([, member]) => isCallable(member));
}

function addType(path: string, symbol: ts.Symbol): void {
  listed.add(`${path} (type)`);
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  for (const choice of type.isUnion() ? type.types : [type])
    if (choice.isStringLiteral()) listed.add(`${path} = ${JSON.stringify(choice.value)}`);
  for (const [name, member] of membersOf(type)) {
    listed.add(`${path}#${name}`);
    const names = isNamespace(name, typeOf(member)) ? listed : implied;
    for (const [inner] of membersOf(typeOf(member))) names.add(`${path}#${name}.${inner}`);
  }
}

function addValue(path: string, symbol: ts.Symbol, value: unknown): void {
  listed.add(`${path} (value)`);
  implied.add(`${path} (undeclared)`);
  const type = typeOf(symbol);
  const isOwnType = type.getSymbol() === symbol;
  for (const [name, member] of membersOf(type)) {
    (isOwnType || !isListedElsewhere(type) ? listed : implied).add(`${path}.${name}`);
    const isRequired = !(member.flags & ts.SymbolFlags.Optional) && !name.startsWith("[") && !type.isUnion();
    if (isRequired && !(name in Object(value)))
      failures.push({ check: `${path}.${name}`, message: "it is declared, but missing at runtime" });
  }
}

for (const { entry, exports, values } of modules) {
  listed.add(entry);
  const runtime: Record<string, unknown> = await import(entry);
  const declared = new Set<string>();
  for (const each of exports) {
    const [path, symbol] = [`${entry} ${each.name}`, resolved(each)];
    // `stripInternal` can take away what an export points to, which leaves users an `any`.
    if (checker.isUnknownSymbol(symbol))
      failures.push({ check: path, message: "it is exported, but its declaration is missing" });
    else if (symbol.flags & ts.SymbolFlags.Type) addType(path, symbol);
    // A value that is exported as a type serves for `typeof`.
    else if (!values.includes(each)) listed.add(`${path} (type)`);
    if (!values.includes(each)) continue;
    declared.add(each.name);
    if (each.name in runtime) addValue(path, symbol, runtime[each.name]);
    else failures.push({ check: `${path} (value)`, message: "it is declared, but missing at runtime" });
  }
  for (const name of Object.keys(runtime))
    if (!declared.has(name)) listed.add(`${entry} ${name} (undeclared)`);
}

for (const name of Object.keys(manifest.bin ?? {})) {
  listed.add(name);
  for (const [, flag, operand] of command(name, "--help").output.matchAll(
    /^ +(?:-\w, )?(--[\w-]+)( [A-Z_]+\b)?/gm,
  )) {
    const { ok, output } = command(name, "--help", flag, ...(operand ? ["1"] : []));
    if (ok) listed.add(`${name} ${flag}${operand ? " VALUE" : ""}`);
    else failures.push({ check: `${name} ${flag}`, message: `the help lists it, but: ${output}` });
  }
}

answer<Names>({ listed: [...listed].sort(), implied: [...implied], failures });
