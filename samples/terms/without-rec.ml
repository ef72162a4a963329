(* Without Rec the closure is made before its
   name exists, so under static scope the function
   cannot find itself. Dynamic scope finds it. *)
Let("down",
  Fun(["n"],
    Ifthenelse(Iszero(Den "n"), Ebool true,
      Appl(Den "down", [Diff(Den "n", Eint 1)]))),
  Appl(Den "down", [Eint 2]))

(* expect => error: down *)
(* expect --scope dynamic => value: true *)
