(* What a row of the table of SeededTape's probabilities says. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq ssralg ssrnum zify.
From SetCover Require Import Spec.Instance Spec.Coins Tie.Binary.
Import GRing.Theory Num.Theory.

(* The chances, as fractions, of a candidate in iteration `index` and a sample in stage `index`. *)
Record row := Row { given : binary_params; index : nat; of_candidate : N * N; of_sample : N * N }.

Definition fraction (R : realFieldType) (x : N * N) : R :=
  ((N.to_nat x.1)%:R / (N.to_nat x.2)%:R)%R.

Definition holds r := forall R : realFieldType,
  candidate_rate (unary (given r)) (index r) = fraction R (of_candidate r) /\
  sample_rate (unary (given r)) (index r) = fraction R (of_sample r).

Definition same (x y : N * N) := [&& 0 <? x.2, 0 <? y.2 & x.1 * y.2 =? y.1 * x.2]%num.

Lemma sameP R x y : same x y -> fraction R x = fraction R y.
Proof.
case/and3P=> x0 y0 crossed; apply/eqP; rewrite eqr_div ?pnatr_eq0 -?natrM ?eqr_nat; lia.
Qed.

Definition agrees r :=
  let b := given r in let theta := bin_theta b (index r) in
  same (shifted 1 (index r), shifted 1 (bin_Lt b)) (of_candidate r) &&
  same (N.min theta (bin_sample b), theta) (of_sample r).

Lemma agrees_sound r : agrees r -> holds r.
Proof.
case/andP=> candidates samples R; rewrite -(sameP R _ _ candidates) -(sameP R _ _ samples).
rewrite /fraction; cbn [fst snd]; split; first by rewrite !shiftedE !mul1n bin_LtE.
rewrite /sample_rate /threshold -bin_thetaE [sample _]/=; congr (_%:R / _)%R; clear; lia.
Qed.
