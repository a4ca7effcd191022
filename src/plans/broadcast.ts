export interface BroadcastPlan {
  kind: 'broadcast';
}
