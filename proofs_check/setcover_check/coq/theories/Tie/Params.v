(* What a row of the table of `Params` says. A constant that is not given is an empty list. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Tie.Binary.

Record row := Row {
  given_s : N; given_t : N; given_sample : seq N; given_set_cap : seq N; given_element_cap : seq N;
  effective : binary_params; stages : nat; iterations : nat; thetas : seq N }.

Definition holds r :=
  let default := paper (N.to_nat (given_s r)) (N.to_nat (given_t r)) in
  let or_else x given := head x (map N.to_nat given) in
  let p := Params (s default) (t default) (or_else (sample default) (given_sample r))
    (or_else (set_cap default) (given_set_cap r))
    (or_else (element_cap default) (given_element_cap r)) in
  [/\ unary (effective r) = p, stages r = Ls p, iterations r = Lt p &
      map N.to_nat (thetas r) = map (theta p) (iota 1 (Ls p))].

Definition agrees r :=
  let default := bin_paper (given_s r) (given_t r) in let b := effective r in
  [&& (bin_s b, bin_t b, bin_sample b, bin_set_cap b, bin_element_cap b) ==
      (given_s r, given_t r, head (bin_sample default) (given_sample r),
       head (bin_set_cap default) (given_set_cap r),
       head (bin_element_cap default) (given_element_cap r)),
      stages r == bin_Ls b, iterations r == bin_Lt b &
      thetas r == map (bin_theta b) (iota 1 (bin_Ls b))].

Lemma agrees_sound r : agrees r -> holds r.
Proof.
rewrite /agrees /holds -bin_paperE.
have [] : bin_s (bin_paper (given_s r) (given_t r)) = given_s r /\
          bin_t (bin_paper (given_s r) (given_t r)) = given_t r by [].
move: (bin_paper _ _) => default same_s same_t /and4P[/eqP same /eqP-> /eqP-> /eqP->].
set p := Params _ _ _ _ _; have <- : unary (effective r) = p.
  have head_map x l : N.to_nat (head x l) = head (N.to_nat x) (map N.to_nat l) by case: l.
  by case: same; rewrite /p /unary /= same_s same_t -!head_map => -> -> -> -> ->.
by rewrite bin_LsE bin_LtE -map_comp (eq_map (bin_thetaE _)).
Qed.
