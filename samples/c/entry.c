// There are no statements: ask a question instead.
//   catena run entry.c --entry 'gcd(12, 18)'
int gcd(int a, int b) {
  if (b == 0) return a;
  return gcd(b, a % b);
}
// expect --entry 'gcd(12, 18)' => value: 6
