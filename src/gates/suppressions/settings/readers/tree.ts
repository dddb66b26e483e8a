/** A settings file of any syntax. The items of a list have no key. */
export interface Tree {
  key?: string;
  offset: number;
  value?: string;
  children?: Tree[];
}
