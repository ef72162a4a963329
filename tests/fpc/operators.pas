PROGRAM Operators;
CONST Seven = 7; Minus = -Seven; Twice = 2 * Seven + 1; Greeting = 'it''s'; Star = '*';
VAR a, B: Integer; p, q: Boolean;
function loud(v: boolean): boolean; begin write('!'); loud := v end;
BEGIN
  a := 17; b := -5;
  WriteLn(a div b, ' ', a mod b, ' ', -a div 5, ' ', -a mod 5, ' ', a - b - 1, ' ', 2 + a * -b);
  writeln(Minus, ' ', twice, ' ', greeting, star, ' ', maxint, ' ', $1F, #65);
  writeln(a and 12, ' ', a or 6, ' ', a xor 3, ' ', not a, ' ', a and 3 + 4 or 8, ' ', abs(b) and 4);
  p := a > b; q := a = b;
  writeln(p, q, not p or q, p xor q, p and not q, p = q, p > q, not p = q);
  writeln(loud(false) and loud(true), loud(true) or loud(false), loud(true) and loud(false));
  writeln(abs(b), sqr(b), odd(b), succ(a), pred(a), ord('A'), chr(98), ord(true), succ('y'));
  inc(a); inc(a, 10); dec(b); dec(b, a);
  writeln(a:5, b:1, b:6, p:7, 'ab':4, 'abc':2, 'c':3, a:a - 25);
  a += 2; b *= 2; writeln(a, b);
  writeln('ab' < 'b', 'a' + 'b' + greeting, length(greeting), integer('a'), char(66))
END.
