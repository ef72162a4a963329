// A call that an exception ends copies nothing back.
int saved = 1;

void edit(value-result int draft) {
  draft = 2;
  throw Crash;
}

try { edit(saved); } catch Crash { write(saved); }
// expect => output: 1
// expect --force-pass reference => output: 2
