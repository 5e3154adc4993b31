// What the page's scripts exchange. Reply and its parts are the JSON of internal/explain.

export type Text = "k" | "digits" | "mod" | "prime" | "radix" | "field";
export type Switch = "join" | "simplify" | "factors" | "irreducible" | "qp";
export type State = Record<"job" | "input" | Text | Switch | "method" | "step" | "scale", string>;
export type Question = Record<"job" | "input" | Text, string> & Record<Switch, boolean>;

export interface Reply {
  answers: Answer[];
  messages: { text: string; error: boolean }[];
  runs?: Run[];
  trees?: Tree[];
  search?: Search;
  lift?: FactorLift;
  unshown?: string;
}
export interface Answer { input: string; lines: string[]; remark: string }

export interface Run { method: string; summary: string; order: string; frames: Frame[]; curve: number[] }
export interface Frame {
  title: string;
  sentence: string;
  cells?: { name: string; value: string; meaning: string }[];
  key?: string[];
  parts?: [string, string, string];
  base?: string;
  correct: number;
}

export interface Tree { title: string; levels: Level[] }
export interface Level { modulus: string; count: string; nodes: TreeNode[]; omitted?: string }
export interface TreeNode { residue: string; class?: string; count?: string; simple: boolean; dies: boolean; parents: number[] }

export interface FactorLift { prime: string; factors: { coefficients: string[][] }[]; stages: { digits: number; factors: string[] }[] }

export interface Search { bits: number; groups: Group[] }
export interface Group { name: string; holds: boolean; count: number; verdicts: { exponent: number; reason: string }[] }

export type WorkerMessage = { phase: string; percent: number } | { reply: Reply } | { failure: string };

// What the worker has from its scope, from Go's runtime and from the engine.
declare global {
  function importScripts(url: string): void;
  class Go {
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  function introotRespond(request: string, report: (phase: string, percent: number) => void): string | Error | undefined;
}
