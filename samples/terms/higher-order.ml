(* A function travels with its environment: inside
   twice, f still sees its own step, not the
   parameter of the same name. *)
Let("twice",
  Fun(["f"; "step"],
    Appl(Den "f", [Appl(Den "f", [Den "step"])])),
  Let("step", Eint 10,
    Appl(Den "twice",
      [Fun(["n"], Sum(Den "n", Den "step"));
       Eint 1])))

(* expect => value: 21 *)
(* expect --scope dynamic => value: 3 *)
