// By name, the actual is evaluated again at each
// use. Once i has changed, v[i] is another cell:
// so no swap by name works for all actuals.
int i = 0;
int v[3] = {2, 7, 9};

void swap(name int a, name int b) {
  int old = a;
  a = b;
  b = old;
}

swap(i, v[i]);
write(i, v[0], v[2]);
// expect => output: 2 2 0
// expect --force-pass reference => output: 2 0 9
