const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\[]{}', (c) =>
  c.charCodeAt(0),
);

/** Cuts the records out of JSON text as it streams by, so that each batch can be left to JSON.parse. */
export class ListCutter {
  foundItems = false;
  /** The depth at which records open: 0 for one a line, 1 in a bare list, 2 in a list within an object. */
  private readonly itemDepth: number;
  /** Of several lists within an object, the one of records. */
  private readonly listKey?: string;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private inList: boolean;
  private inItem = false;
  private item = '';
  private waiting = '';
  /** All the text outside the list. */
  private envelope = '';

  /** `head` is the start of the text. */
  constructor(head: string) {
    const isCollection = /"features"\s*:\s*\[|"FeatureCollection"/.test(head);
    const isSequence = !isCollection && /^[^[{]*\{.*\}\s*\n[^\w,]?\{/.test(head);
    this.itemDepth = isSequence ? 0 : /^[^{]*\[/.test(head) ? 1 : 2;
    this.listKey = isCollection ? 'features' : undefined;
    this.inList = isSequence;
  }

  /** The length of the text that is being held. */
  get held(): number {
    return this.item.length + this.envelope.length;
  }

  /** The text of each record that ends in this chunk. */
  push(chunk: string): string[] {
    // What a list holds shows only after its bracket, so a bracket at the end waits for the next chunk.
    const whole = this.waiting + chunk;
    const text = whole.trimEnd().endsWith('[') ? whole.slice(0, whole.lastIndexOf('[')) : whole;
    this.waiting = whole.slice(text.length);
    const items: string[] = [];
    let { depth, inString } = this;
    let from = 0;
    let at = Number(this.escaped);
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === BACKSLASH) at++;
        else if (code === QUOTE) inString = false;
      } else if (code === QUOTE) inString = true;
      else if (code === OPEN_OBJECT || code === OPEN_LIST) {
        if (this.inList && depth === this.itemDepth && code === OPEN_OBJECT) {
          this.inItem = true;
          from = at;
        } else if (!this.inList && depth === this.itemDepth - 1 && code === OPEN_LIST) {
          this.envelope += text.slice(from, at + 1);
          from = at + 1;
          this.inList = this.opensRecords(text.slice(from));
        }
        depth++;
      } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
        depth--;
        if (this.inItem && depth === this.itemDepth) {
          items.push(this.item + text.slice(from, at + 1));
          [this.item, this.inItem, this.foundItems] = ['', false, true];
        } else if (this.inList && depth < this.itemDepth) [this.inList, from] = [false, at];
      }
    }
    if (this.inItem) this.item += text.slice(from);
    else if (!this.inList) this.envelope += text.slice(from);
    [this.depth, this.inString, this.escaped] = [depth, inString, at > text.length];
    return items;
  }

  /** The text less the records that were cut out. It is valid JSON only if the file was whole. */
  end(): string {
    return this.envelope + this.item + this.waiting;
  }

  private opensRecords(following: string): boolean {
    if (this.listKey && this.itemDepth === 2)
      return /"([^"]*)"\s*:\s*\[$/.exec(this.envelope.slice(-200))?.[1] === this.listKey;
    return !this.foundItems && /^\s*\{/.test(following);
  }
}
