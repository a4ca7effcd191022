export interface LinkPlan {
  kind: 'link';
}
