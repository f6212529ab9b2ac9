// The part of the plan file that the generator writes.

export interface FileTarget {
  readonly name: string;
  readonly ra?: number;
  readonly dec?: number;
  readonly body?: string;
}

export interface FileVisit {
  readonly id: string;
  readonly orbits: number;
  readonly target?: FileTarget;
  readonly orbitNeeds?: {
    readonly pcsTime: number;
    readonly siVisUtilization: number;
    readonly pcsVisibility: number;
  };
  readonly requirements: readonly string[];
  readonly withdrawn?: boolean;
}

export interface FileProposal {
  readonly id: string;
  readonly title: string;
  readonly priority?: number;
  readonly visits: readonly FileVisit[];
}

export interface PlanFile {
  readonly horizon: { readonly firstDay: string; readonly lastDay: string };
  readonly observatory?: string;
  readonly orbitsPerDay: number;
  readonly proposals: readonly FileProposal[];
}
