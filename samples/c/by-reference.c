// By reference, the parameter is another name for
// the caller's cell. Two names for one cell are
// aliases: writing one changes the other.
int gold = 10, iron = 4;

void pour(reference int from, reference int to) {
  to = to + from;
  from = 0;
}

pour(iron, gold);
write(gold, iron);
pour(gold, gold);   // from and to are aliases
write(gold);
// expect => output: 14 0 0
