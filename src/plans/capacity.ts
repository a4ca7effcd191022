export interface CapacityPlan {
  kind: 'capacity';
}
