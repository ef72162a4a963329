program reals;
var x, y: real; i, w: integer; seed: int64;
begin
  x := 1; y := x / 3; writeln(x, y, -y, y:10, y:1, y:30);
  writeln(7 / 2:0:1, ' ', sqrt(2):8:4, ' ', pi:0:5, ' ', 1e3:0:0, ' ', 2.5E-1:0:3, ' ', exp(ln(5)):0:6);
  writeln(round(2.5), round(3.5), round(-2.5), trunc(-2.7), round(y), abs(-y):5:2, sqr(y):6:3, x = 1);
  x := 2.675; writeln(x:0:2); x := 1.005; writeln(x:0:2); x := 0.125; writeln(x:0:2);
  x := -0.001; writeln(x:0:2); x := 9.996; writeln(x:0:2, x:9); x := 0; writeln(x, x:4:1);
  x := 1e300; writeln(x:0:2); x := 1e-300; writeln(x); x := 1e20; writeln(x / 3:0:2);
  seed := 1;
  for i := 1 to 400 do begin
    seed := seed * 48271 mod 2147483647; x := seed mod 200001 - 100000;
    seed := seed * 48271 mod 2147483647; y := seed mod 1000 + 1;
    if odd(i) then y := 1000;
    x := x / y; w := seed mod 23;
    writeln(x:w, x:w:seed mod 7)
  end
end.
