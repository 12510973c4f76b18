(* The size theorems are not empty: here is an instance that meets their hypotheses. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Spec.SizeBound Util.Inequalities Thm.Factor.
From SetCover Require Import Thm.Size.
Local Open Scope ring_scope.

(* Three sets over four elements, each of which lies in two sets, meet every hypothesis: at the
   paper's constants, and at constants so small that Algorithm 4 samples and both guards can act. *)
Theorem size_bound_applies {R : realFieldType} :
  let I := [:: [:: 0; 1; 2]; [:: 1; 2; 3]; [:: 0; 3]]%N in
  let p := Params 3 2 1 2 1 in
  [/\ positive_params p, within I p /\ within I (paper 3 2),
      fractional_cover I (fun=> 2%:R^-1 : R),
      factor (in_force p 4) (6%:R : R) /\
        (exists price excess load : nat -> R, weights_fit (in_force p 4) price excess load) &
      [&& sample p < theta p 1, guards_sets p 4 & 0 < element_guards p 4]%N].
Proof.
move=> I p; have bounded : within I p.
  by split=> [[|[|[|[|S]]]]|[|[|[|[|e]]]]].
have is_factor : factor (in_force p 4) (6%:R : R).
  by rewrite (natrM _ 3 2); apply: factor_3; rewrite ?expr1.
split=> //.
- split=> // e used; have two_sets : all (fun e => size (sets I e) == 2)%N (element_ids I) by [].
  rewrite big_const_seq count_predT (eqP (allP two_sets e used)) /= addr0.
  by rewrite -mulr2n -[_ *+ 2]mulr_natr mulVf ?pnatr_eq0.
- have [price [excess [load [fit _]]]] := weights_for_factor (in_force p 4) isT _ is_factor.
  by split=> //; exists price, excess, load.
Qed.
