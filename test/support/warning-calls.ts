// Finds the calls that give a warning, and the text that each can show, from the syntax of the source.
import { readdirSync, readFileSync } from "node:fs";
import ts from "@typescript/typescript6";

const WARNS = /\b(advise|adviseAt|complain|warn|onWarning|warnings\.(set|push|count))$/;
const MAKES_WARNING = /^#?warnings?$|[a-z]Warnings?$/;

export interface WarningCall {
  readonly place: string;
  /** The strings in the call's message, and in the constants and functions that it names. `…` stands for a value. */
  readonly texts: readonly string[];
}

function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  node.forEachChild((child) => walk(child, visit));
}

const files = readdirSync("packages").flatMap((name) =>
  readdirSync(`packages/${name}/src`, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `packages/${name}/src/${path}`)
    .map((path) => ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true)),
);

const declarations = new Map<string, ts.Node[]>();
for (const file of files) {
  walk(file, (node) => {
    if (!ts.isVariableDeclaration(node) && !ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node)) return;
    const name = node.name?.getText(file) ?? "";
    declarations.set(name, [...(declarations.get(name) ?? []), node]);
  });
}

/** A name's declarations in the file that uses it, or else its only one elsewhere. */
function declarationsOf(name: ts.Identifier | ts.PrivateIdentifier): ts.Node[] {
  const all = declarations.get(name.text) ?? [];
  const local = all.filter((node) => node.getSourceFile() === name.getSourceFile());
  return local.length > 0 || all.length > 1 ? local : all;
}

function textsIn(root: ts.Node, depth: number): string[] {
  const texts: string[] = [];
  walk(root, (node) => {
    if (ts.isStringLiteralLike(node)) texts.push(node.text);
    else if (ts.isTemplateExpression(node)) {
      texts.push([node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join("…"));
    } else if (depth > 0 && ts.isMemberName(node)) {
      texts.push(...declarationsOf(node).flatMap((declaration) => textsIn(declaration, depth - 1)));
    }
  });
  return texts;
}

const isPhrase = (text: string): boolean => /[a-z]+ [a-z]+ [a-z]+|[a-z]+ [a-z]+.* [a-z]+/.test(text);

/** The arguments of a call that warns, or the body of a function or property that is named for a warning. */
function messageParts(node: ts.Node): readonly ts.Node[] {
  if (ts.isCallExpression(node)) {
    return WARNS.test(node.expression.getText()) ? node.arguments : [];
  }
  if (ts.isPropertyAssignment(node)) return node.name.getText() === "warning" ? [node.initializer] : [];
  if (!ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node) && !ts.isGetAccessor(node)) return [];
  return node.body && MAKES_WARNING.test(node.name?.getText() ?? "") ? [node.body] : [];
}

/** Every string in the packages' source. */
export const sourceTexts = (): string[] => files.flatMap((file) => textsIn(file, 0));

/** A call that only passes on its caller's message has no text, and is left out. */
export function warningCalls(): WarningCall[] {
  const calls: WarningCall[] = [];
  for (const file of files) {
    walk(file, (node) => {
      const texts = messageParts(node)
        .flatMap((part) => textsIn(part, 1))
        .filter(isPhrase);
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      if (texts.length > 0) calls.push({ place: `${file.fileName}:${line + 1}`, texts: [...new Set(texts)] });
    });
  }
  return calls;
}
