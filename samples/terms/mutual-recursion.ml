(* The procedures of a block's second list see
   one another, and the variables of the first. *)
Block(
  [("hits", Newloc(Eint 0))],
  [("ping", Proc(["n"], ([],
      [Cifthenelse(Iszero(Den "n"), [],
         [Call(Den "pong", [Den "n"])])])));
   ("pong", Proc(["n"], ([],
      [Assign(Den "hits",
              Sum(Val(Den "hits"), Eint 1));
       Call(Den "ping",
            [Diff(Den "n", Eint 1)])])))],
  [Call(Den "ping", [Eint 2])])

(* expect => variables: hits=2 *)
