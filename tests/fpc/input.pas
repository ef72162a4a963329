{ input: 3 4 ignored\n5\n 2.5 x\nsome words\n }
program reading;
var a, b, c: integer; v: array[1..2] of integer; r: real; gap, ch: char; s: string;
begin
  readln(a, b); read(input, v[2]); readln; read(r, gap, ch); readln; readln(s);
  c := a * b + v[2];
  writeln(c, r:5:1, ch, '[', s, ']');
  readln
end.
