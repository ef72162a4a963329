// A throw pops records until one has a handler for
// it. Handlers are found along the dynamic chain,
// not in the text around the throw.
void take(int stock) {
  if (stock == 0) throw Empty;
  try { take(stock - 1); }
  catch Broken { write(-1); }
  write(stock);   // never reached
}

try { take(2); }
catch Empty { write(0); }
// expect => output: 0
