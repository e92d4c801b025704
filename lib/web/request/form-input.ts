import { Refusal } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import { parseId } from "./params";

const MAX_UPLOAD_BYTES = 5 * 1024 * 1024;

/** Reads a submitted form, which may hold anything at all. */
export class FormInput {
  constructor(private readonly form: FormData) {}

  list(name: string): string[] {
    return this.form.getAll(name).flatMap((value) => (typeof value === "string" ? [storable(value)] : []));
  }

  /** Exactly as typed; empty when absent. */
  text(name: string): string {
    return this.list(name)[0] ?? "";
  }

  texts<Name extends string>(...names: Name[]): Record<Name, string> {
    return Object.fromEntries(names.map((name) => [name, this.text(name)])) as Record<Name, string>;
  }

  ids(name: string): number[] {
    return [...new Set(this.list(name).flatMap((value) => parseId(value) ?? []))];
  }

  id(name: string): number {
    const [id] = this.ids(name);
    if (id === undefined) throw new Refusal("The form was incomplete. Reload the page and try again.");
    return id;
  }

  oneOf<Value extends string>(name: string, allowed: readonly Value[]): Value {
    const value = allowed.find((candidate) => candidate === this.text(name));
    if (value === undefined) throw new Refusal("Choose one of the options offered, then try again.");
    return value;
  }

  /** Null when no file was chosen. */
  async file(name: string): Promise<Buffer | null> {
    const file = this.form.get(name);
    if (!file || typeof file === "string" || file.size === 0) return null;
    if (file.size > MAX_UPLOAD_BYTES)
      throw new Refusal("That file is over the limit of 5 MB. Choose a smaller one.", name);
    return Buffer.from(await file.arrayBuffer());
  }

  /** What a refused form shows again. Passwords never travel back. */
  typedValues(): Record<string, string[]> {
    const names = [...new Set(this.form.keys())].filter((name) => !/^\$ACTION|password/i.test(name));
    return Object.fromEntries(names.map((name) => [name, this.list(name)]));
  }
}
