// Static scope. Binding matters only when two
// records of dig() are alive: deep binding keeps
// the one that passed tell, shallow takes the newest.
void idle() { }

void dig(int depth, void report()) {
  void tell() { write(depth); }
  if (depth == 1) dig(2, tell);
  else report();
}

dig(1, idle);
// expect --binding deep => output: 1
// expect --binding shallow => output: 2
