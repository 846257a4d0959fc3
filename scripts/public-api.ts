// Reads the public API from the built declarations, as an editor sees it. TypeScript 7 has no API for this, so it uses 6.
import { join } from "node:path";
import ts from "@typescript/typescript6";
import { entryNames } from "./files.js";

export interface Member {
  readonly name: string;
  readonly kind: "constructor" | "method" | "property";
  readonly isStatic: boolean;
  /** The class or interface that declares it, which may be one that its holder extends. */
  readonly owner: string;
  /** One for each overload; for a property, its type. */
  readonly signatures: readonly string[];
  readonly takesArguments: boolean;
  /** The doc comment, with any default. */
  readonly help: string;
  /** The file of declarations that it is in. */
  readonly file: string;
}

export interface Export extends Omit<Member, "kind" | "isStatic" | "owner"> {
  /** Such as "leveret/node". */
  readonly entry: string;
  readonly kind: "class" | "function" | "constant" | "type";
  readonly members: readonly Member[];
}

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
const FORMAT = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | ts.TypeFormatFlags.NoTruncation;

class ApiReader {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;

  constructor(files: string[]) {
    const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: ["node"] };
    this.#program = ts.createProgram(files, options);
    this.#checker = this.#program.getTypeChecker();
  }

  exportsOf(file: string, entry: string): Export[] {
    const checker = this.#checker;
    const module = checker.getSymbolAtLocation(this.#program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    return checker.getExportsOfModule(module).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      return { ...this.#described(symbol), name: exported.name, entry, ...this.#shapeOf(symbol) };
    });
  }

  #shapeOf(symbol: ts.Symbol): Pick<Export, "kind" | "members"> & { signatures?: string[] } {
    const checker = this.#checker;
    if (!(symbol.flags & ts.SymbolFlags.Value)) {
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const members = type.isUnion() ? [] : this.#membersOf(type, false);
      const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
      return { kind: "type", members, signatures: alias && members.length === 0 ? [sourceOf(alias.type)] : [] };
    }
    const type = checker.getTypeOfSymbol(symbol);
    const constructors = type.getConstructSignatures();
    if (constructors.length === 0)
      return { kind: type.getCallSignatures().length > 0 ? "function" : "constant", members: [] };
    const isClass = symbol.flags & ts.SymbolFlags.Class;
    const instance = isClass ? checker.getDeclaredTypeOfSymbol(symbol) : constructors[0].getReturnType();
    const members = [
      ...this.#constructorOf(symbol, constructors),
      ...this.#membersOf(type, true),
      ...this.#membersOf(instance, false),
    ];
    return { kind: "class", members, signatures: [] };
  }

  #constructorOf(owner: ts.Symbol, signatures: readonly ts.Signature[]): Member[] {
    const [{ declaration, parameters }] = signatures;
    const isAbstract =
      ts.getCombinedModifierFlags(owner.valueDeclaration as ts.Declaration) & ts.ModifierFlags.Abstract;
    if (isAbstract || !declaration || !this.#isPublic(declaration)) return [];
    const help = signatures.map((signature) =>
      ts.displayPartsToString(signature.getDocumentationComment(this.#checker)),
    );
    return [
      {
        name: "constructor",
        kind: "constructor",
        isStatic: false,
        owner: ownerOf(declaration),
        signatures: signatures.map((signature) => this.#signature(signature)),
        takesArguments: parameters.length > 0,
        help: [...new Set(help)].join("\n").trim(),
        file: declaration.getSourceFile().fileName,
      },
    ];
  }

  #membersOf(type: ts.Type, isStatic: boolean): Member[] {
    return type.getProperties().flatMap((symbol): Member[] => {
      const declaration = symbol.declarations?.[0];
      // TypeScript's own names for private members and for symbols start with two underscores.
      if (!declaration || !this.#isPublic(declaration) || /^(__|#)/.test(symbol.name)) return [];
      const kind = symbol.flags & ts.SymbolFlags.Method ? "method" : "property";
      return [{ ...this.#described(symbol), kind, isStatic, owner: ownerOf(declaration) }];
    });
  }

  #isPublic(declaration: ts.Declaration): boolean {
    const isOurs = declaration.getSourceFile().fileName.includes("dist/types/");
    return isOurs && !(ts.getCombinedModifierFlags(declaration) & HIDDEN);
  }

  #described(symbol: ts.Symbol): Omit<Member, "kind" | "isStatic" | "owner"> {
    const checker = this.#checker;
    const type = checker.getTypeOfSymbol(symbol);
    const calls = type.getCallSignatures();
    const defaults = symbol.getJsDocTags(checker).filter(({ name }) => name === "default");
    const isOptional = symbol.flags & ts.SymbolFlags.Optional;
    const typeText = checker.typeToString(type, undefined, FORMAT);
    return {
      name: symbol.name,
      signatures:
        calls.length > 0
          ? calls.map((signature) => this.#signature(signature))
          : [isOptional ? `?: ${typeText.replace(/ \| undefined$/, "")}` : `: ${typeText}`],
      takesArguments: calls.some(({ parameters }) => parameters.length > 0),
      help: [
        ts.displayPartsToString(symbol.getDocumentationComment(checker)),
        ...defaults.map(({ text }) => `Default: \`${ts.displayPartsToString(text)}\`.`),
      ]
        .join(" ")
        .trim(),
      file: symbol.declarations?.[0].getSourceFile().fileName ?? "",
    };
  }

  #signature(signature: ts.Signature): string {
    // As it was written: the checker's own text expands aliases, to thousands of characters for `Learner`.
    const { typeParameters, parameters, type } = signature.declaration as ts.SignatureDeclaration;
    const generics = typeParameters ? `<${typeParameters.map(sourceOf).join(", ")}>` : "";
    return `${generics}(${parameters.map(sourceOf).join(", ")})${type ? `: ${sourceOf(type)}` : ""}`;
  }
}

const sourceOf = (node: ts.Node): string =>
  node
    .getText()
    .replace(/\/\*\*.*?\*\//gs, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/\s+/g, " ");

function ownerOf({ parent }: ts.Declaration): string {
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) ? (parent.name?.text ?? "") : "";
}

/** Every export of every entry, from the declarations in `dist`. */
export function publicApi(): Export[] {
  const names = entryNames().sort((a, b) => Number(b === "index") - Number(a === "index"));
  const files = names.map((name) => join("dist", "types", "src", `${name}.d.ts`));
  const reader = new ApiReader(files);
  return names.flatMap((name, at) => reader.exportsOf(files[at], name === "index" ? "leveret" : `leveret/${name}`));
}
