// The API reference, read from the published declarations, in which internal members are already gone.
import { join } from 'node:path';
import ts from 'typescript';

const BUILD = join(__dirname, '../build');
const ENTRY_POINTS = { 'spark-constructs': 'index.d.ts', 'spark-constructs/pulumi': 'pulumi/index.d.ts' };

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();
const code = (text: string) => `\`${oneLine(text).replace(/^(export |declare |readonly )+|;$/g, '')}\``;
const cell = (text: string) => text.replaceAll('|', '\\|');

/** A doc comment's text and its default. It throws if there is no comment. */
function docOf(node: ts.Node, name: string): { text: string; fallback: string } {
  const comment = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc);
  if (!comment && !ts.isConstructorDeclaration(node)) throw new Error(`${name} has no doc comment.`);
  const fallback = comment?.tags?.find(({ tagName }) => tagName.text === 'default')?.comment;
  return {
    text: oneLine(ts.getTextOfJSDocComment(comment?.comment) ?? ''),
    fallback: oneLine(ts.getTextOfJSDocComment(fallback) ?? ''),
  };
}

/** The declaration of ours that a name stands for. */
function declarationOf(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const [node] = target?.declarations ?? [];
  const isTopLevel = node?.parent && ts.isSourceFile(node.parent);
  return isTopLevel && node.getSourceFile().fileName.startsWith(BUILD) ? node : undefined;
}

/** The declarations of props that a base such as `is.Props<typeof name>` stands for. */
function propsBehind(checker: ts.TypeChecker, base: ts.ExpressionWithTypeArguments) {
  const query = base.typeArguments?.find(ts.isTypeQueryNode);
  const variable = query && checker.getSymbolAtLocation(query.exprName)?.valueDeclaration;
  return ((variable as ts.VariableDeclaration | undefined)?.type as ts.TypeLiteralNode | undefined)?.members;
}

/** A member as users write it. The declaration `name: Prop<T>` is `name?: T` to them. */
function signatureOf(member: ts.ClassElement | ts.TypeElement): string {
  const text = oneLine(member.getText()).replace(/import\(.*?\)\./g, '');
  const [, name, required, type] = /^(\w+): is\.(Required)?\w*Prop<(.*)>;$/.exec(text) ?? [];
  return type
    ? `${name}${required ? '' : '?'}: ${type.replaceAll('"', "'").replace(/ \| undefined|;(?= \})/g, '')}`
    : text;
}

function sections(checker: ts.TypeChecker, exported: ReadonlySet<ts.Declaration | undefined>) {
  const declared = (name: ts.Node) => declarationOf(checker, checker.getSymbolAtLocation(name));

  /** Users write helpers with these types, so each must be within their reach. */
  const requireExported = (node: ts.Node, owner: string): void => {
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) ? node.qualifier : undefined;
    const type = name && !name.getText().endsWith('Prop') ? declared(name) : undefined;
    if (type && !exported.has(type)) throw new Error(`${owner} names ${node.getText()}, which is not exported.`);
    node.forEachChild((child) => requireExported(child, owner));
  };

  /** A base that is not exported is shown as part of what extends it. */
  const flattened = (node: ts.ClassDeclaration | ts.InterfaceDeclaration, seen = new Set<ts.Declaration>()) => {
    const bases = node.heritageClauses?.flatMap(({ types }) => types) ?? [];
    const members = [...bases.flatMap((base) => propsBehind(checker, base) ?? []), ...node.members];
    const parents: string[] = [];
    for (const { expression } of bases.filter((base) => !propsBehind(checker, base))) {
      const base = declared(expression);
      if (base && seen.has(base)) continue;
      const inner = base && ts.isInterfaceDeclaration(base) ? flattened(base, seen.add(base)) : undefined;
      const isShown = !inner || exported.has(base);
      parents.push(...(isShown ? [expression.getText()] : inner.parents));
      if (!isShown) members.push(...inner.members);
    }
    return { members, parents };
  };

  return (node: ts.Declaration, name: string): string => {
    const lines = [`### ${name}`, docOf(node, name).text];
    if (!ts.isClassDeclaration(node) && !ts.isInterfaceDeclaration(node)) {
      requireExported(node, name);
      return [...lines, code(node.getText())].join('\n\n');
    }
    const { members, parents } = flattened(node);
    if (parents.length > 0) lines.push(`Extends ${parents.map(code).join(', ')}.`);
    const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
    const rows = members
      .filter((member) => !(ts.getCombinedModifierFlags(member) & hidden))
      .map((member) => {
        const { text, fallback } = docOf(member, `${name}.${member.name?.getText()}`);
        requireExported(member, name);
        return `| ${cell(code(signatureOf(member)))} | ${cell(text)} | ${cell(fallback)} |`;
      });
    if (rows.length > 0) lines.push(['| member | meaning | default |', '|---|---|---|', ...rows].join('\n'));
    return lines.join('\n\n');
  };
}

/** Every export of each entry point. */
export function apiReference(): string {
  const files = Object.values(ENTRY_POINTS).map((file) => join(BUILD, file));
  const program = ts.createProgram(files, { noLib: true, types: [], module: ts.ModuleKind.Node16 });
  const checker = program.getTypeChecker();
  const exportsByEntry = files.map((file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.Node);
    const symbols = module ? checker.getExportsOfModule(module) : [];
    const all = symbols.map((symbol) => ({
      name: symbol.name,
      node: declarationOf(checker, symbol) as ts.Declaration,
    }));
    return all.sort((a, b) => (a.name < b.name ? -1 : 1));
  });
  const section = sections(checker, new Set(exportsByEntry.flat().map(({ node }) => node)));
  const parts = Object.keys(ENTRY_POINTS).map((entry, index) => {
    const texts = exportsByEntry[index]?.map(({ name, node }) => section(node, name)) ?? [];
    return [`## ${entry}`, ...texts].join('\n\n');
  });
  return `# API reference\n\nMade from the doc comments by \`npm run docs\`.\n\n${parts.join('\n\n')}\n`;
}
