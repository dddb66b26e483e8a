import { NodeFlags, SyntaxKind, type Node, type SourceFile } from 'typescript/ast';

/** A tree as the compiler sends it: a table of nodes, of which the API makes objects on demand. */
interface Encoded {
  view: DataView;
  _offsetNodes: number;
  _offsetExtendedData: number;
  _offsetStringTable: number;
  _offsetStringTableOffsets: number;
  getOrCreateNodeAtIndex(index: number): Node;
}

// The size of a row of the table, and the places of its fields. They belong to the pinned version of the compiler.
const ROW = 28;
const [KIND, END, PARENT, DATA, FLAGS] = [0, 8, 16, 20, 24];
const DATA_INDEX = 0xffffff;
const LIST = 0xffffffff;
const NOT_CODE = NodeFlags.JSDoc | NodeFlags.Reparsed;

/** The node under test. */
export interface Row {
  end(): number;
  flags(): NodeFlags;
  /** Of an identifier or a literal. */
  text(): string;
}

/**
 * The nodes of the code that pass the test, parents first. A walk with `forEachChild` would make an object of every
 * node, at several times the cost in time and memory.
 */
export function nodesWhere(tree: SourceFile, test: (kind: SyntaxKind, row: Row) => boolean): Node[] {
  const encoded = tree as unknown as Encoded;
  const { view, _offsetNodes: table } = encoded;
  const bytes = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  const read = (offset: number): number => view.getUint32(offset, true);
  const field = (index: number, place: number): number => read(table + index * ROW + place);
  const made = new Set([1]);
  const make = (index: number): Node => {
    // From the top down: the API would recurse, and generated code can nest deeper than the stack.
    const ancestors: number[] = [];
    for (let at = index; !made.has(at); at = field(at, PARENT)) ancestors.push(at);
    for (const at of ancestors.reverse()) {
      made.add(at);
      if (field(at, KIND) !== LIST) encoded.getOrCreateNodeAtIndex(at);
    }
    return encoded.getOrCreateNodeAtIndex(index);
  };

  let current = 2;
  const row: Row = {
    end: () => field(current, END),
    flags: () => field(current, FLAGS),
    text() {
      const data = field(current, DATA) & DATA_INDEX;
      const kind: SyntaxKind = field(current, KIND);
      const string = kind === SyntaxKind.Identifier ? data : read(encoded._offsetExtendedData + data);
      const bounds = encoded._offsetStringTableOffsets + string * 4;
      const strings = encoded._offsetStringTable;
      return bytes.toString('utf8', strings + read(bounds), strings + read(bounds + 4));
    },
  };
  const nodes: Node[] = [];
  for (const rows = (view.byteLength - table) / ROW; current < rows; current++) {
    const kind = field(current, KIND);
    if (kind !== LIST && !(row.flags() & NOT_CODE) && test(kind, row)) nodes.push(make(current));
  }
  return nodes;
}
