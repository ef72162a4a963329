(* No program line, (* nested *) comments { of both kinds }, and text after the end. *)
{$B+}
var { a { nested } one } n: integer; // to the end of the line
function loud: boolean; begin write('!'); loud := false end;
begin n := 1 {in the middle} + (**) 2; writeln(n, '{not a comment}', '(*nor this*)', loud and loud) end.
This is skipped, isn't it?
