// The scripts share one scope: `cargo xtask web` joins them in order.

interface Source { name: string; bytes: Uint8Array }
type Choices = Record<string, [string, string][]>;
interface Part { heading: string; under?: string; role: string; of?: string; unit?: string; reason?: string }
interface TablePlan { layout: string; scale: string; basis: string | null; columns: Part[]; rows: Part[] }
interface Edit { table: number; is_row: boolean; index: number; role: string; of: string | null }
interface Scan {
  plan: { format: string; sheet: string | null; tables: TablePlan[] };
  samples: number;
  unreadable: number;
  headline: string | null;
  notes: string[];
  fault: string | null;
}
interface Question { wasm?: ArrayBuffer; source?: Source; request: string }
interface Answer { progress?: number; bytes?: Uint8Array<ArrayBuffer>; error?: string; hasCrashed?: boolean }

declare const wasm_bindgen: {
  initSync(options: { module: ArrayBuffer }): void;
  Engine: new (name: string, bytes: Uint8Array) => { run(request: string): Uint8Array; free(): void };
};
