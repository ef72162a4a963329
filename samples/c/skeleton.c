// Only the nesting matters here. Play a sequence of
// calls on it, and watch the static links:
//   catena render skeleton.c --calls a,b,c,d -o out/
// Scope forbids --calls a,c: c is hidden inside b.
void a() {
  int x;
  void b() {
    int y;
    void c() { }
  }
}
void d() { int z; }
int ready = 1;
// expect --calls a,b,c,d => variables: ready=1
