(* reset writes to a total that is not its own:
   the program's under static scope, its caller's
   under dynamic scope. *)
Block(
  [("total", Newloc(Eint 7));
   ("reset", Proc([], ([],
      [Assign(Den "total", Eint 0)])))],
  [Block([("total", Newloc(Eint 9))],
         [Call(Den "reset", [])])])

(* expect => variables: total=0 *)
(* expect --scope dynamic => variables: total=7 *)
