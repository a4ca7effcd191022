export interface Proposal {
  logUnit: number;
}
