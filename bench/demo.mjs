// The time from opening the demo page to its first curve, in headless Chromium with an empty cache.
import { chromium } from 'playwright-core';
import { servePage } from '../dist/node/page-server.js';
import { findChromium } from '../dist/node/programs.js';
import { printTable, settings, timeCells } from './harness/index.mjs';

const hasPoint = () => document.querySelector('#plot [aria-label="dot"] *') && performance.now();

async function firstCurve(url, args) {
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const milliseconds = await (await page.waitForFunction(hasPoint)).jsonValue();
    return { seconds: milliseconds / 1000, engine: await page.textContent('#adapter') };
  } finally {
    await browser.close();
  }
}

export default async function () {
  const server = await servePage(0);
  const rows = [];
  try {
    for (const args of [['--enable-unsafe-webgpu'], []]) {
      const visits = [];
      while (visits.length < settings.rounds) visits.push(await firstCurve(server.url, args));
      const times = visits.map(({ seconds }) => seconds);
      rows.push([visits[0].engine, ...timeCells(times, 2)]);
    }
  } finally {
    await server.close();
  }
  printTable('Opening the demo to its first curve', ['Engine', 'Seconds', 'Target'], rows);
}
