// The shapes of the gateway's replies. docs/iot-core.md and docs/iodd.md explain them.

/** One address of a getdatamulti. */
interface Reading { code: number; data?: any }
interface Reply extends Reading { message?: string }

interface TreeNode {
  identifier: string;
  type: "device" | "structure" | "data" | "service" | "event";
  format?: {
    type: string;
    encoding: string;
    valuation?: { valuelist?: Record<string, string>; min?: number; max?: number; maxlength?: number };
  };
  subs?: TreeNode[];
}

/** What the gateway has, which decides what the page offers. */
interface Shape { ports: number; connections: string[]; simulated: number[] }

/** Integers that a double cannot hold are strings. */
type Scalar = number | string | boolean | null;

interface Value { key: string; value: Scalar; raw?: Scalar; unit?: string; marker?: string; label?: string }

interface Allowed { value?: Scalar; min?: number | string; max?: number | string; label?: string }

interface Item {
  key: string;
  subindex: number;
  name: string;
  description?: string;
  type: string;
  bits: number;
  access: string;
  unit?: string;
  step?: number;
  allowed?: Allowed[];
}

interface Variable {
  index: number;
  id: string;
  key: string;
  name: string;
  description?: string;
  access: string;
  shape: "simple" | "record" | "array";
  excludedfromdatastorage: boolean;
  default?: any;
  items: Item[];
}

interface Command { value: Scalar; label?: string; description?: string; message?: string }
interface Menu { kind?: string; id: string; name?: string; entries: (Menu | MenuEntry)[] }
interface MenuEntry { index: number; subindex: number; access: string; button?: Command }

interface Iodd {
  vendorid: number;
  deviceid: number;
  revision: string;
  vendorname: string;
  devicename: string;
  version: string;
  releasedate: string;
  languages?: string[];
  source?: string;
  uploaded?: boolean;
}

interface Description { device: Iodd; variables: Variable[]; outputs: Item[]; menus: Menu[] }

/** A line of a parameter file. A record's value and unit are objects by key. */
interface FileEntry { index: number; name?: string; value?: any; unit?: any }

interface PortEvent { time: string; source: string; code: number; type: string; mode: string; text: string }

/** `at` is in ms on the gateway's clock. `lost` counts the samples missed just before this one. */
interface Sample { time: string; at: number; seq?: number; lost: number; raw?: string; values: Value[] }
