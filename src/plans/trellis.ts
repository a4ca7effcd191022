export interface TrellisPlan {
  kind: 'trellis';
}
