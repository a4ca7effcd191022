// Writes SVG as well-formed XML, the same from a browser's document and from Node's stand-in.
import { plainText } from '../format.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const TEXT_NODE = 3;

export const escapeXml = (text: string): string =>
  plainText(text).replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

/** One element. `content` is XML already. */
export function tag(name: string, attributes: Record<string, string | number>, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** A power of ten as tick labels hold it. Many fonts lack these superscripts, so they are set as raised digits. */
const POWER = /^10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)$/;

export const powerOfTen = (exponent: number): string =>
  `10${String(exponent).replace(/./g, (sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)]))}`;

const subscripted = (letter: string, index: string): string =>
  tag('tspan', { 'font-style': 'italic' }, letter) + tag('tspan', { dy: 3, 'font-size': '75%' }, index);
const EB_N0_TITLE = tag(
  'tspan',
  { 'aria-label': 'Eb/N0 (dB)' },
  subscripted('E', 'b') +
    tag('tspan', { dy: -3 }, '/') +
    subscripted('N', '0') +
    tag('tspan', { dx: 4, dy: -3 }, '(dB)'),
);

function writeText(text: string, parent: string): string {
  if (parent === 'text' && text === 'Eb/N0 (dB)') return EB_N0_TITLE;
  const exponent = parent === 'text' && POWER.exec(text)?.[1].normalize('NFKC');
  return exponent ? `10${tag('tspan', { dy: -5, 'font-size': '75%' }, exponent)}` : escapeXml(text);
}

/** Plot leans on CSS for its colours, which drawing programs do not follow. */
function portableValue(name: string, value: string, colors: { ink: string; paper: string }): string {
  if (value === 'currentColor') return colors.ink;
  if (value === 'var(--plot-background)') return colors.paper;
  return name === 'aria-label'
    ? value
    : value.replace(/\d+\.\d{5,}(e-\d+)?/g, (long) => `${+(+long).toFixed(3)}`);
}

/** The children of an element that Plot drew, without its style sheet. */
export function innerXml(parent: Element, colors: { ink: string; paper: string }): string {
  const written = [...parent.childNodes].map((node) => {
    if (node.nodeType === TEXT_NODE) return writeText(node.textContent ?? '', parent.localName);
    const element = node as Element;
    if (element.localName === 'style') return '';
    const attributes = [...element.attributes]
      .map(({ name, value }) => [name, portableValue(name, value, colors)])
      .sort(([a], [b]) => (a < b ? -1 : 1));
    return tag(element.localName, Object.fromEntries(attributes), innerXml(element, colors));
  });
  return written.join('');
}

/** The width of a text, erring on the wide side of Helvetica and Arial, since Node cannot measure it. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) {
    if (/[ .,:;'|!ijlftrI()[\]/-]/.test(character)) ems += 0.34;
    else if (/[a-ln-vx-z\d_=+*×]/.test(character)) ems += 0.59;
    else ems += /[A-LN-VX-Z\u00c0-\u03ff]/.test(character) ? 0.78 : 1.02;
  }
  return ems * fontSize;
}

/** Breaks a text into lines no wider than `width`, between words where it can. */
export function wrapText(text: string, width: number, fontSize: number): string[] {
  const lines = [''];
  for (const word of plainText(text).split(/(?<= )/)) {
    for (const piece of textWidth(word, fontSize) > width ? [...word] : [word]) {
      if (textWidth((lines[lines.length - 1] + piece).trimEnd(), fontSize) > width) lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trim());
}
