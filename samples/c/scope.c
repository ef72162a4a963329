// Which rate does cost() use? Static scope takes
// the one around its text, dynamic scope the one
// in the most recent record.
int rate = 2;

int cost(int hours) { return hours * rate; }

int weekend(int hours) {
  int rate = 3;
  return cost(hours);
}

write(cost(10), weekend(10));
// expect => output: 20 20
// expect --scope dynamic => output: 20 30
