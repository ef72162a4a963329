// Dynamic scope by search: the
// newest pair with the name wins.
// catena: --scope dynamic --env search
int x = 1, y = 2;

void show() { write(y + x); }

void middle(int z) { show(); }

void outer(int x) { middle(0); }

outer(30);
show();
// expect => output: 32 3
// expect --scope static --env chain => output: 3 3
