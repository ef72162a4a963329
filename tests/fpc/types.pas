program kinds;
const n = 3; first = 'a';
type
  colour = (red, Green, blue);
  warm = red..Green;
  digit = 0..9;
  row = array[-1..n - 2] of digit;
  grid = array[colour, boolean] of integer;
const primes: array[1..4] of integer = (2, 3, 5, 7);
      square: array[0..1, 0..1] of char = (('a', 'b'), ('c', 'd'));
var c: colour; w: warm; r, s: row; g: grid; b: boolean; i: integer;
    letters: packed array[first..'c'] of integer; ch: char;
    cube: array[1..2] of array[1..2, 1..2] of integer;
    rows: array[1..2] of row;
    start: integer = 40;
    text1: string; small: byte;
procedure count;
const calls: integer = 0;
begin inc(calls); write(calls) end;
function total(const v: row): integer;
var i, sum: integer;
begin sum := 0; for i := low(v) to high(v) do sum := sum + v[i]; total := sum end;
procedure double(var v: row);
var i: integer;
begin for i := -1 to 1 do v[i] := 2 * v[i] end;
procedure shadow;
var red: integer;
begin red := 5; write(red) end;
begin
  for c := low(colour) to high(colour) do
    for b := false to true do g[c, b] := ord(c) * 10 + ord(b);
  w := succ(red); c := pred(blue);
  writeln(w, ' ', c = w, ' ', g[blue][true], ' ', red < blue, c:7, '|');
  for i := -1 to 1 do r[i] := i + 2;
  s := r; s[0] := 4; rows[2] := s; rows[1] := r; double(rows[1]);
  writeln(total(r), total(rows[2]), total(rows[1]), length(r), high(rows[1]));
  for ch := 'a' to 'c' do letters[ch] := ord(ch);
  cube[2, 1][2] := letters['b']; writeln(cube[2][1, 2], primes[3], square[1, 0], start);
  ch := 'a'; inc(ch, 2); c := red; inc(c); writeln(ch, c);
  case c of red: write('r'); Green..blue: write('gb') end;
  count; count; shadow;
  text1 := 'x'; text1 := text1 + 'y' + ch; small := 255; writeln(text1, length(text1), small)
end.
