// Decodes all groups from the statistics as they are: one user, or several together.
fn detect() -> Words {
  weigh();
  hint = sent;
  decided = Words();
  decide_groups();
  return decided;
}
