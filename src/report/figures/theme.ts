// Colours, markers and dashes. Curves differ in all three, so they survive grey print and colour blindness.
import type { SymbolName } from '@observablehq/plot';

export const FONT_SIZE = 13;

export interface Theme {
  paper: string;
  ink: string;
  /** For notes and guide lines. */
  muted: string;
  /** Okabe and Ito's palette, less its yellow on white; lightened on the dark paper. */
  colors: readonly string[];
}

export const THEMES: Record<'light' | 'dark', Theme> = {
  light: {
    paper: '#ffffff',
    ink: '#1a1a1a',
    muted: '#5f6368',
    colors: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#1a1a1a', '#e69f00', '#56b4e9'],
  },
  dark: {
    paper: '#14171c',
    ink: '#e6e8eb',
    muted: '#a0a6ad',
    colors: ['#56b4e9', '#f5853f', '#2fc79b', '#e79ac6', '#e6e8eb', '#f0e442', '#8c9eff'],
  },
};

/** Five markers, six dashes and seven colours: no two of the first 210 curves look the same. */
const MARKERS: readonly SymbolName[] = ['circle', 'square', 'triangle', 'diamond', 'star'];
const DASHES = [undefined, '8,3', '2,2.5', '9,3,2,3', '4,4', '12,3,2,3,2,3'];

export interface CurveStyle {
  color: string;
  marker: SymbolName;
  dash: string | undefined;
}

export function curveStyle(index: number, theme: Theme): CurveStyle {
  return {
    color: theme.colors[index % theme.colors.length],
    marker: MARKERS[index % MARKERS.length],
    dash: DASHES[index % DASHES.length],
  };
}
