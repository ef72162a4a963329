// Value-result copies in at the call and out at the
// end. It differs from reference only when the cell
// can also be reached by another name.
int score = 1;

void bonus(value-result int s) {
  s = s + 10;
  score = score * 2;   // lost in the copy back
}

bonus(score);
write(score);
// expect => output: 11
// expect --force-pass reference => output: 22
