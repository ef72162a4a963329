// The jump enters block B while A is still on the
// stack. B's static link skips A; its dynamic link
// does not, so under dynamic scope B sees A's x.
{
  int x = 1;
  A: {
    int x = 2;
    goto B;
  }
  B: {
    int y = x * 10;
    write(y);
  }
}
// expect => output: 10
// expect --scope dynamic => output: 20
