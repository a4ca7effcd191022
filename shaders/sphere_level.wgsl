// One level of the sphere decoder's tree. WGSL has no recursion, so the kernel has a copy for each level,
// and the names that end in `_here` and `_below` are numbered. Every index is then a constant.

fn branching_here() -> Branching {
  let first = LEVEL * WIDTH;
  let last = first + WIDTH - 1u;
  var centre = vec2f(factors[TRIANGLE + first], factors[TRIANGLE + last]);
  for (var i = LEVEL * WIDTH + WIDTH; i < SIZE; i++) { // unroll
    centre -= vec2f(factors[entry(i, first)], factors[entry(i, last)]) * path_values[i / WIDTH][i % WIDTH];
  }
  let pivots = vec2f(factors[entry(first, first)], factors[entry(last, last)]);
  return Branching(tree[LEVEL], centre, pivots, factors[entry(last, first)]);
}

// The cost of `path_values` from this level down.
fn path_metric_here() -> f32 {
  return step_cost(branching_here(), path_values[LEVEL]) + path_metric_below();
}

fn visit_here(above: f32, path: Decided) {
  let node = branching_here();
  var child = before_first_child(node);
  for (var tried = 0u; tried < MOST_POINTS; tried++) {
    child = next_child(node, child);
    if (above + child.cost >= radius || nodes > NODE_BUDGET) {
      break;
    }
    nodes++;
    path_values[LEVEL] = child.value;
    visit_below(above + child.cost, with_index(path, node.level.place, u32(i32(child.index))));
  }
}
