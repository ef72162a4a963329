// Every record carries its whole environment,
// so a look-up never follows a link.
// catena: --env whole --detail expression
int base = 10;

int scale(int n) {
  int factor = 3;
  { int extra = 2;
    return base + n * factor + extra; }
}

write(scale(4));
// expect => output: 24
