// Walks the FlatBuffers metadata of Arrow's IPC formats (Message.fbs, Schema.fbs and File.fbs). Flechette trusts every
// count in it, so one damaged byte could make it allocate gigabytes. Here each count is first held to the bytes at hand.

/** A message's place in the file, and that of its entry in the footer. */
export interface Block {
  readonly entry: number;
  readonly start: number;
  readonly length: number;
}

const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const UNION_TYPE = 14;
const MAX_DEPTH = 200;
/** The footer's length, and the magic. */
const TAIL_BYTES = 10;

/** A FlatBuffers table. Fields are counted from 0, and a `DataView` throws on a place outside its bytes. */
class FlatTable {
  constructor(
    readonly view: DataView,
    readonly at: number,
  ) {}

  /** The table that the offset at `at` points to. */
  static from(view: DataView, at: number): FlatTable {
    return new FlatTable(view, at + view.getUint32(at, true));
  }

  byte(field: number): number {
    const at = this.#place(field);
    return at && this.view.getUint8(at);
  }

  long(field: number): number {
    const at = this.#place(field);
    return at && Number(this.view.getBigInt64(at, true));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#place(field);
    return at ? FlatTable.from(this.view, at) : undefined;
  }

  /** The place of each item of a vector. */
  items(field: number, itemBytes: number): number[] {
    const at = this.table(field)?.at;
    if (at === undefined) return [];
    const length = this.view.getUint32(at, true);
    if (at + 4 + length * itemBytes > this.view.byteLength) throw new Error("a list in its metadata is too long");
    return Array.from({ length }, (_, item) => at + 4 + item * itemBytes);
  }

  #place(field: number): number {
    const vtable = this.at - this.view.getInt32(this.at, true);
    const slot = 4 + 2 * field;
    const offset = slot < this.view.getUint16(vtable, true) ? this.view.getUint16(vtable + slot, true) : 0;
    return offset && this.at + offset;
  }
}

export function checkStream(bytes: Uint8Array): void {
  for (let at: number | undefined = 0; at !== undefined && at < bytes.length; ) at = checkMessage(bytes, at);
}

/** Checks the footer and each message that it lists. */
export function checkFile(bytes: Uint8Array): { dictionaries: Block[]; batches: Block[] } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - TAIL_BYTES;
  if (String.fromCharCode(...bytes.subarray(-6)) !== "ARROW1") throw new Error("the file is cut short");
  const footer = FlatTable.from(view, end - view.getInt32(end, true));
  checkSchema(footer.table(1));
  footer.items(4, 4);
  const [dictionaries, batches] = [2, 3].map((field) =>
    footer.items(field, 24).map((entry) => {
      const start = Number(view.getBigInt64(entry, true));
      return { entry, start, length: (checkMessage(bytes, start) ?? start) - start };
    }),
  );
  return { dictionaries, batches };
}

/** Gives the place of the next message, or undefined at the mark that ends a stream. */
function checkMessage(bytes: Uint8Array, start: number): number | undefined {
  const whole = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = start + (whole.getInt32(start, true) === -1 ? 8 : 4);
  const length = whole.getUint32(head - 4, true);
  if (length === 0) return undefined;
  if (head + length > bytes.length) throw new Error("a message is cut short");
  const message = FlatTable.from(new DataView(bytes.buffer, bytes.byteOffset + head, length), 0);
  const [kind, header, bodyLength] = [message.byte(1), message.table(2), message.long(3)];
  if (bodyLength < 0 || head + length + bodyLength > bytes.length) throw new Error("a message is cut short");
  message.items(4, 4);
  if (kind === SCHEMA) checkSchema(header);
  if (kind === RECORD_BATCH) checkBatchHeader(header, bodyLength, false);
  if (kind === DICTIONARY_BATCH) checkBatchHeader(header?.table(1), bodyLength, true);
  return head + length + bodyLength;
}

function checkSchema(schema: FlatTable | undefined): void {
  if (!schema) throw new Error("it has no schema");
  let fieldsLeft = schema.view.byteLength;
  const checkFields = (places: readonly number[], depth: number): void => {
    fieldsLeft -= places.length;
    if (fieldsLeft < 0 || depth > MAX_DEPTH) throw new Error("its fields are nested in a circle");
    for (const at of places) {
      const field = FlatTable.from(schema.view, at);
      field.items(6, 4);
      if (field.byte(2) === UNION_TYPE) field.table(3)?.items(1, 4);
      checkFields(field.items(5, 4), depth + 1);
    }
  };
  schema.items(2, 4);
  checkFields(schema.items(1, 4), 0);
}

function checkBatchHeader(batch: FlatTable | undefined, bodyLength: number, isDictionary: boolean): void {
  if (!batch) throw new Error("a batch has no header");
  const long = (at: number) => Number(batch.view.getBigInt64(at, true));
  const buffers = batch.items(2, 16);
  const isOutside = (at: number) => long(at) < 0 || long(at + 8) < 0 || long(at) + long(at + 8) > bodyLength;
  if (buffers.some(isOutside) || batch.items(4, 8).some((at) => long(at) > buffers.length)) {
    throw new Error("a buffer lies outside its batch");
  }
  // A dictionary is expanded as it is decoded. Its values differ, so they take room even when compressed.
  const [first] = batch.items(1, 16);
  if (isDictionary && long(first) > 64 * (bodyLength + 1)) throw new Error("a dictionary is longer than its bytes");
}
