export interface SearchPlan {
  kind: 'search';
}
