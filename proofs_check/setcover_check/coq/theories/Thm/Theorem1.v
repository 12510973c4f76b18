(* Theorem 1 of "Improved Local Computation Algorithm for Set Cover via Sparsification":
   an LCA with s^O(log s)·t^O(log s·(log log s + log log t)) probes, whose cover has
   O(log s)·OPT sets in expectation. Every name in the statement is defined in Spec/. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq prime ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Global Spec.Program Spec.Query Spec.Coins.
From SetCover Require Import Thm.Run Thm.Valid Thm.Consistent Thm.ProbeBound Thm.Order4.
From SetCover Require Import Thm.Coins Thm.Theorem27.

(* With the paper's constants, for all s and t, the queries of Algorithm 4 answer membership in
   one cover, E|cover| ≤ 8·Ls·OPT, and a query makes at most
   s^(4·Ls)·t^(Ls·(82·⌈log Ls⌉ + 82·⌈log Lt⌉ + 15)) probes, with s and t rounded up to powers
   of two. *)
Theorem theorem_1 (R : realFieldType) I s t : 0 < s -> 0 < t -> within I (paper s t) ->
  let query w S := contains (paper s t) w 4 S in
  let result w := cover I (paper s t) w 4 in
  [/\ forall w, is_cover I (result w),
      forall w S, answer I (query w S) = (S \in result w),
      forall x : nat -> R, fractional_cover I x ->
        (mean I (paper s t) (fun w => (size (result w))%:R) <= 8%:R * (lg s)%:R * value I x)%R &
      forall w S, probes I (query w S) <= (2 ^ lg s) ^ (4 * lg s) *
        (2 ^ lg t) ^ (lg s * (82 * up_log 2 (lg s) + 82 * up_log 2 (lg t) + 15))].
Proof.
move=> s0 t0 bounded query result; have positive := paper_positive s0 t0; split=> [w|w S|x|w S].
- exact: valid_cover.
- exact: contains_correct.
- exact: theorem_27.
apply: leq_trans (order_4 s0 t0); apply: leq_trans (leq_maxl _ _).
exact: contains_probes.
Qed.

(* Every instance meets the hypotheses of Theorem 1 for some s and t, and has a fractional
   cover. *)
Theorem theorem_1_applies (R : realFieldType) I :
  (exists s t, [/\ 0 < s, 0 < t & within I (paper s t)]) /\
  exists x : nat -> R, fractional_cover I x.
Proof.
split.
  exists (size (element_ids I)).+1, (size (set_ids I)).+1; split=> //; split=> [S|e]; apply: leqW.
    by apply: uniq_leq_size (undup_uniq _) _ => e; apply: member_is_element.
  by rewrite size_filter count_size.
have [x covers _] := @cover_is_fractional R I _
  (valid_cover I (paper 1 1) (tape_of [::]) 4).
by exists x.
Qed.
