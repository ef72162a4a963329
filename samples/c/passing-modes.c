// One program, four answers. The parameter has no
// keyword, so --pass decides; `catena compare`
// shows all the outcomes at once.
int k = 0;
int v[2] = {10, 20};

void step(int p) {
  k = 1;
  p = p + 1;
  v[0] = v[0] + 100;
}

step(v[k]);
write(v[0], v[1]);
// expect --pass value => output: 110 20
// expect --pass reference => output: 111 20
// expect --pass value-result => output: 11 20
// expect --pass name => output: 110 21
