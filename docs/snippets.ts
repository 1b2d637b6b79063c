// Finds the examples in the manual and in doc comments, which one test runs and one script type-checks.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

export const root = join(import.meta.dirname, "..");

export interface Snippet {
  /** The line of its file on which the code starts. */
  readonly line: number;
  readonly code: string;
  /** False for a block that opens with "```ts no-run", since it needs a cluster, a file or CommonJS. */
  readonly runs: boolean;
}

/** Snippets that share a scope: the blocks of a page, or one `@example`. `af` is always in it. */
export interface Example {
  readonly file: string;
  readonly snippets: readonly Snippet[];
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));
}

function matchesIn(file: string, pattern: RegExp): { line: number; match: RegExpExecArray }[] {
  const text = readFileSync(join(root, file), "utf8");
  return Array.from(text.matchAll(pattern), (match) => ({
    line: text.slice(0, match.index).split("\n").length + 1,
    match,
  }));
}

export function pageExample(file: string): Example {
  const snippets = matchesIn(file, /^ *```ts\b(.*)\n([\s\S]*?)^ *```$/gm).map(({ line, match }) => ({
    line,
    code: match[2],
    runs: match[1].trim() !== "no-run",
  }));
  return { file, snippets };
}

function commentExamples(file: string): Example[] {
  return matchesIn(file, /@example\n([\s\S]*?)\s*\*(?:\/| @)/g).map(({ line, match }) => ({
    file,
    snippets: [{ line, code: match[1].replace(/^ *\* ?/gm, ""), runs: true }],
  }));
}

export function allExamples(): Example[] {
  const pages = ["README.md", ...filesIn("docs", /\.md$/)];
  const sources = ["src", "backends", "conformance"].flatMap((folder) => filesIn(folder, /(?<!\.test)\.ts$/));
  return [...pages.map(pageExample), ...sources.flatMap(commentExamples)].filter(
    ({ snippets }) => snippets.length > 0,
  );
}

/** One name that a snippet imports. `member` is "*" for the whole module. */
export interface Imported {
  readonly name: string;
  readonly member: string;
  readonly from: string;
  readonly isType: boolean;
}

function namesImported({ importClause: clause, moduleSpecifier }: ts.ImportDeclaration): Imported[] {
  const from = moduleSpecifier.getText();
  const allTypes = clause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  const one = ({ text }: ts.Identifier, member: string, isType = false) => ({
    name: text,
    member,
    from,
    isType: allTypes || isType,
  });
  const first = clause?.name ? [one(clause.name, "default")] : [];
  const bindings = clause?.namedBindings;
  if (!bindings) return first;
  if (ts.isNamespaceImport(bindings)) return [...first, one(bindings.name, "*")];
  return [
    ...first,
    ...bindings.elements.map((each) =>
      one(each.name, (each.propertyName ?? each.name).text, each.isTypeOnly),
    ),
  ];
}

/**
 * Makes code fit inside a block, on the same lines: imports and `export` are taken out. With `asserting`,
 * `statement; // => value` becomes `expect(statement).toEqual(value)`.
 */
export function asBlock(code: string, asserting: boolean): { imports: Imported[]; body: string } {
  const source = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  const imports: Imported[] = [];
  let body = "";
  let copied = 0;
  const replace = (node: ts.Node, text: string, end = node.end) => {
    body += code.slice(copied, node.getStart()) + text;
    copied = end;
  };
  const visit = (node: ts.Node): void => {
    const promised = asserting && /^ \/\/ => (.*)/.exec(code.slice(node.end));
    if (ts.isImportDeclaration(node)) {
      imports.push(...namesImported(node));
      replace(node, node.getText().replace(/.+/g, ""));
    } else if (node.kind === ts.SyntaxKind.ExportKeyword) {
      replace(node, "");
    } else if (promised && ts.isExpressionStatement(node)) {
      replace(
        node,
        `expect(${node.expression.getText()}).toEqual(${promised[1]});`,
        node.end + promised[0].length,
      );
    } else {
      node.forEachChild(visit);
    }
  };
  visit(source);
  body += code.slice(copied);
  if (asserting && body.includes("// =>")) throw new Error(`"// =>" must follow an expression:\n${body}`);
  return { imports, body };
}
