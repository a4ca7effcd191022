// A linear or bilinear map that is too large to write out. A term is a coefficient and two indices.
// The kernel's copy names its own arrays in place of the two inputs and the output.
fn apply() {
  var term = 0u;
  for (var row = 0u; row < ROWS; row++) {
    var total = 0.0;
    for (let end = u32(tables[ENDS + row]); term < end; term++) {
      var product = tables[TERMS + 3u * term] * FIRST[u32(tables[TERMS + 3u * term + 1u])];
      if (BILINEAR) {
        product *= LAST[u32(tables[TERMS + 3u * term + 2u])];
      }
      total += product;
    }
    OUTPUT[OUTPUT_AT + row] = total + select(0.0, OUTPUT[OUTPUT_AT + row], ADDS);
  }
}
