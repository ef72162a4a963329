// Dynamic scope. A function that is passed takes
// along the environment of that moment (deep
// binding), or uses its caller's (shallow).
// catena: --scope dynamic
int floor = 1;
void tell() { write(floor); }

void lift(void action()) {
  int floor = 3;
  action();
}

{
  int floor = 2;
  lift(tell);
}
// expect --binding deep => output: 2
// expect --binding shallow => output: 3
// expect --scope static => output: 1
