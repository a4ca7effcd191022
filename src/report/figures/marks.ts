// The parts of Observable Plot that figures use, named so that a bundler can drop the rest.
export {
  axisX,
  axisY,
  dot,
  frame,
  gridX,
  gridY,
  line,
  link,
  plot,
  raster,
  rect,
  ruleX,
  ruleY,
  text,
} from '@observablehq/plot';
