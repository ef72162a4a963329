// A constant parameter may be read, never written.
int limit = 3;

int twice(constant int n) { return n + n; }
void reset(constant int n) { n = 0; }

write(twice(limit));
reset(limit);
// expect => error: constant
// expect --force-pass value => output: 6
