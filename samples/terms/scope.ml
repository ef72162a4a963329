(* Which fee does price see? Under static scope,
   the one where it was written; under dynamic
   scope, the one where it is called. *)
Let("fee", Eint 1,
  Let("price", Fun(["n"], Sum(Den "n", Den "fee")),
    Let("fee", Eint 50,
      Appl(Den "price", [Eint 100]))))

(* expect => value: 101 *)
(* expect --scope dynamic => value: 150 *)
