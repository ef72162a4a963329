// One row for each name. A new
// binding hides the old one.
// catena: --scope dynamic --env table
int x = 1;

void bump(int x) {
  int y = x + 1;
  { int x = y * 2;
    write(x); }
}

bump(5);
write(x);
// expect => output: 12 1
