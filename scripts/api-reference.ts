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

function section(node: ts.Declaration, name: string): string {
  const lines = [`### ${name}`, docOf(node, name).text];
  if (!ts.isClassDeclaration(node) && !ts.isInterfaceDeclaration(node))
    return [...lines, code(node.getText())].join('\n\n');

  const parents =
    node.heritageClauses?.flatMap(({ types }) => types.map(({ expression }) => code(expression.getText()))) ?? [];
  if (parents.length > 0) lines.push(`Extends ${parents.join(', ')}.`);
  const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  const rows = [...node.members]
    .filter((member) => !(ts.getCombinedModifierFlags(member) & hidden))
    .map((member) => {
      const { text, fallback } = docOf(member, `${name}.${member.name?.getText()}`);
      return `| ${cell(code(member.getText()))} | ${cell(text)} | ${cell(fallback)} |`;
    });
  if (rows.length > 0) lines.push(['| member | meaning | default |', '|---|---|---|', ...rows].join('\n'));
  return lines.join('\n\n');
}

/** Every export of each entry point, and every type of ours that those mention. */
export function apiReference(): string {
  const files = Object.values(ENTRY_POINTS).map((file) => join(BUILD, file));
  const program = ts.createProgram(files, { noLib: true, types: [], module: ts.ModuleKind.Node16 });
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Declaration>();

  const collect = (symbol: ts.Symbol | undefined, found: Map<string, ts.Declaration>) => {
    const [node] =
      (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
    if (
      !symbol ||
      !node ||
      seen.has(node) ||
      !ts.isSourceFile(node.parent ?? node) ||
      !node.getSourceFile().fileName.startsWith(BUILD)
    )
      return;
    seen.add(node);
    found.set(symbol.name, node);
    const visit = (child: ts.Node): void => {
      if (ts.isIdentifier(child)) collect(checker.getSymbolAtLocation(child), found);
      child.forEachChild(visit);
    };
    visit(node);
  };

  const parts = Object.keys(ENTRY_POINTS).map((entry, index) => {
    const found = new Map<string, ts.Declaration>();
    const module = checker.getSymbolAtLocation(program.getSourceFile(files[index] ?? '') as ts.Node);
    for (const symbol of module ? checker.getExportsOfModule(module) : []) collect(symbol, found);
    const sections = [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, node]) => section(node, name));
    return [`## ${entry}`, ...sections].join('\n\n');
  });
  return `# API reference\n\nMade from the doc comments by \`npm run docs\`. It also describes the types that exported names are made of.\n\n${parts.join('\n\n')}\n`;
}
