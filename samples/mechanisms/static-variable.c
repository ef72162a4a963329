// last is attached to the code, outside the
// stack: it is only switched on and off.
// catena: --locals dynamic
int ticket() {
  static int last = 100;
  last++;
  return last;
}

write(ticket());
write(ticket());
// expect => output: 101 102
