// The JSON Schema of the props, from their declarations in the build and the doc comments in its types.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import type { z as Zod } from 'zod';

const INDEX = join(__dirname, '../build/index.d.ts');
const ENTRIES = ['entries', 'choices'].map((name) => join(__dirname, `../build/include/${name}.d.ts`));
// The build's own copy of Zod holds what its declarations say about JSON.
const load = createRequire(INDEX);
const { z } = load('zod') as { z: typeof Zod };

/** Each exported interface that has a declaration: the value of the same name. */
function declaredInterfaces(checker: ts.TypeChecker, index: ts.Symbol) {
  return checker.getExportsOfModule(index).flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const file = symbol.declarations?.find(ts.isInterfaceDeclaration)?.getSourceFile().fileName;
    const prop: { schema: Zod.ZodType } | undefined = file && load(file.replace(/\.d\.ts$/, '.js'))[symbol.name];
    return prop ? [{ symbol, schema: prop.schema }] : [];
  });
}

/** That of spark.yaml, with a definition for each interface of props. What only code can give, such as a construct, fits no JSON. */
export function jsonSchema(): string {
  const program = ts.createProgram([INDEX, ...ENTRIES], {
    lib: ['lib.es5.d.ts'],
    types: [],
    module: ts.ModuleKind.Node16,
  });
  const checker = program.getTypeChecker();
  const modules = [INDEX, ...ENTRIES].map(
    (file) => checker.getSymbolAtLocation(program.getSourceFile(file) as ts.Node) as ts.Symbol,
  );
  const interfaces = modules
    .flatMap((module) => declaredInterfaces(checker, module))
    .sort((a, b) => (a.symbol.name < b.symbol.name ? -1 : 1));

  const defaultOf = (symbol: ts.Symbol) => symbol.getJsDocTags(checker).find(({ name }) => name === 'default')?.text;
  /** A default that is one value, perhaps with its reason. test/unit/schema.test.ts holds the library to each. */
  const literalDefault = (symbol: ts.Symbol): unknown => {
    const [, literal] =
      /^(true|false|\d+|'[^']*')(, (since|so) |$)/.exec(ts.displayPartsToString(defaultOf(symbol))) ?? [];
    return literal && JSON.parse(literal.replaceAll("'", '"'));
  };

  const describe = (symbol: ts.Symbol) => {
    const fallback = defaultOf(symbol);
    const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    return `${text}${fallback ? ` Default: ${ts.displayPartsToString(fallback)}` : ''}`.replace(/\s+/g, ' ');
  };

  for (const { symbol, schema } of interfaces) z.globalRegistry.add(schema, { id: symbol.name });
  const all = z.union(interfaces.map(({ schema }) => schema));
  const { $schema, $defs = {} } = z.toJSONSchema(all, { io: 'input', unrepresentable: 'any', reused: 'ref' });
  for (const { symbol } of interfaces) {
    const definition = Object.assign($defs[symbol.name] ?? {}, { description: describe(symbol) });
    for (const prop of checker.getDeclaredTypeOfSymbol(symbol).getProperties())
      Object.assign(definition.properties?.[prop.name] ?? {}, {
        description: describe(prop),
        default: literalDefault(prop),
      });
  }
  return `${JSON.stringify({ $schema, $ref: '#/$defs/SparkFile', $defs }, undefined, 2)}\n`;
}
