// With static locals every activation of
// down shares the one cell of mine.
// catena: --locals static
void down(int n) {
  int mine;
  mine = n;
  if (n > 1) down(n - 1);
  write(mine);
}

down(3);
// expect => output: 1 1 1
// expect --locals dynamic => output: 1 2 3
