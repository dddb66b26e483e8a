import { NAME } from '../../../../typescript/outline.js';

/** Whether the word that starts at an offset stands in a certain place, by the text alone. It errs towards yes. */
export type Place = (code: string, offset: number) => boolean;

function place(source: string): Place {
  const pattern = new RegExp(source, 'y');
  return (code, offset) => {
    pattern.lastIndex = offset;
    return pattern.test(code);
  };
}

/** After a dot, or in quotes. */
export const asMember = place(String.raw`(?<=[#'"\x60]|(?:(?<!\.)\.|\*\/)\s{0,200})`);
export const asKey = place(
  String.raw`(?<=(?:[{,*]|\b(?:async|get|set)\s|\/\/.{0,300}\n)\s{0,2000})${NAME}\s*(?:[:(,}<=]|\/[/*])`,
);
export const asAttribute = place(String.raw`(?<=[\s}])${NAME}(?:\s*(?:=|\/?>)|\s+[\w{/])`);
export const asCallee = place(
  String.raw`${NAME}["']?\]?[\s!)]*(?:[(<\x60]|\?\.\(|\/\*)|(?<=(?:[<@]|\bnew\s)[\w$.]{0,300})`,
);
export const asIndex = place(String.raw`${NAME}\s*\]`);
export const asQuotedIndex = place(String.raw`(?<=\[\s{0,200}['"\x60])`);
export const asAccess = place(String.raw`(?<=\.)`);
