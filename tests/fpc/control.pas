program control(input, output);
label 10, done;
var i, j, n: integer; c: char;
procedure early(n: integer);
begin
  if n > 1 then exit;
  write('small')
end;
function sign(n: integer): integer;
begin
  if n < 0 then exit(-1);
  sign := 0;
  if n = 0 then exit;
  sign := 1
end;
begin
  n := 3;
  for i := 1 to n do begin n := n + 1; write(i) end;
  for i := 3 downto 1 do write(i);
  for i := 2 to 1 do write('never');
  for c := 'a' to 'd' do write(c);
  writeln(output, n);
  if n > 0 then if n > 100 then write('big') else write('inner');
  if n < 0 then
    write('not');
    write(' always ');
  if n < 0 then else write('empty');;
  repeat n := n - 4; write(n) until n < 0;
  while n < 5 do begin inc(n); if n = 0 then continue; if n = 3 then break; write(n) end;
  writeln;
  for i := -1 to 7 do
    case i of
      -1: write('m');
      0, 2: if i = 0 then write('z');
      3..5: begin write('r'); write(i) end;
      6: ;
    else write('e'); write('!')
    end;
  case n of 1: write('one'); 2: if n = 9 then write('x'); else write('other') end;
  case c of 'a'..'c': write('low'); otherwise write('high') end;
  case 9 of 1: write('none') end;
  writeln();
  early(1); early(2); writeln(sign(-4), sign(0), sign(4));
  j := 0;
10: j := j + 1;
  if j < 3 then goto 10;
  for i := 1 to 9 do if i = 4 then goto done;
  write('skipped');
done:
  writeln(i, j);
  halt;
  writeln('after the end')
end.
