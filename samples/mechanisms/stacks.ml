(* Expr1 is about to start, and
   Expr2 waits for its parts. *)
(* catena: --view stacks --detail machine *)
Let("x", Eint 3,
  Let("f",
    Fun(["y"],
      Sum(Den "x", Den "y")),
    Appl(Den "f", [Eint 4])))
(* expect => value: 7 *)
