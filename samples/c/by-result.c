// By result, nothing goes in. The parameter starts
// empty, and is copied out when the call ends.
int rest = 99;

void divide(int a, int b, result int left) {
  left = a % b;
  write(rest);   // not copied back yet
}

divide(17, 5, rest);
write(rest);
// expect => output: 99 2
