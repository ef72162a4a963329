// By need, the actual is evaluated at its first use
// only, and never if it is not used.
int runs = 0;
int slow() { runs++; return 6; }

int pick(need int used, need int spare) {
  return used * used * used;
}

write(pick(slow(), slow()), runs);
// expect => output: 216 1
// expect --force-pass name => output: 216 3
// expect --force-pass value => output: 216 2
