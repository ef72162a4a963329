// Jensen's device. By name, each use of term is
// evaluated with the current i, so one function
// sums any series.
int i;

int sum(name int k, int last, name int term) {
  int total = 0;
  for (k = 1; k <= last; k++) total += term;
  return total;
}

write(sum(i, 3, i), sum(i, 3, i * i));
// expect => output: 6 14
