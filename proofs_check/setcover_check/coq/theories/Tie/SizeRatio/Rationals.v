(* Coq's binary fractions, which compute, as members of any ordered field. *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq ssralg ssrnum ring zify.
From SetCover Require Import Util.Inequalities.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope ring_scope.

Definition whole (n : N) : Q := inject_Z (Z.of_N n).
Definition fraction (m n : N) : Q := (whole m / whole n)%Q.
Notation "x <=? y" := (Qle_bool x y) : Q_scope.
Notation "x <? y" := (~~ Qle_bool y x) : Q_scope.

Section Embedding.
Context {R : realFieldType}.

Definition ofZ z : R := (Z.to_nat z)%:R - (Z.to_nat (Z.opp z))%:R.
Definition ofQ x : R := ofZ (Qnum x) / ofZ (Zpos (Qden x)).

Lemma ofZ_difference m n z : z = Z.sub (Z.of_nat m) (Z.of_nat n) -> ofZ z = m%:R - n%:R.
Proof.
move=> same; apply/eqP; rewrite subr_eq addrAC eq_sym subr_eq -!natrD eqr_nat; lia.
Qed.

Lemma ofZ_split z : exists m n, z = Z.sub (Z.of_nat m) (Z.of_nat n).
Proof. by exists (Z.to_nat z), (Z.to_nat (Z.opp z)); lia. Qed.

Lemma ofZD y z : ofZ (Z.add y z) = ofZ y + ofZ z.
Proof.
have [[a [b yE]] [c [d zE]]] := (ofZ_split y, ofZ_split z).
rewrite (ofZ_difference yE) (ofZ_difference zE) (@ofZ_difference (a + c) (b + d)); last by lia.
by rewrite !natrD; ring.
Qed.

Lemma ofZM y z : ofZ (Z.mul y z) = ofZ y * ofZ z.
Proof.
have [[a [b yE]] [c [d zE]]] := (ofZ_split y, ofZ_split z).
rewrite (ofZ_difference yE) (ofZ_difference zE).
by rewrite (@ofZ_difference (a * c + b * d) (a * d + b * c)) ?natrD ?natrM; [ring | lia].
Qed.

Lemma ofZN z : ofZ (Z.opp z) = - ofZ z.
Proof. by rewrite /ofZ Z.opp_involutive opprB. Qed.

Lemma ofZ_le y z : Z.leb y z = (ofZ y <= ofZ z).
Proof. by rewrite lerBrDr addrAC lerBlDr -!natrD ler_nat; lia. Qed.

Lemma ofZ_gt0 n : 0 < ofZ (Zpos n).
Proof. by rewrite /ofZ subr0 ltr0n; lia. Qed.

Let denominator n : ofZ (Zpos n) != 0 := lt0r_neq0 (ofZ_gt0 n).

Lemma ofQ_whole n : ofQ (whole n) = (N.to_nat n)%:R.
Proof. by rewrite /ofQ /= (@ofZ_difference (N.to_nat n) 0) /ofZ ?subr0 ?divr1 //; lia. Qed.

Lemma ofQ0 : ofQ 0%Q = 0. Proof. exact: (ofQ_whole N0). Qed.
Lemma ofQ1 : ofQ 1%Q = 1. Proof. exact: (ofQ_whole (Npos xH)). Qed.

Lemma ofQM x y : ofQ (x * y)%Q = ofQ x * ofQ y.
Proof. by rewrite /ofQ /= Pos2Z.inj_mul !ofZM mulf_div. Qed.

Lemma ofQD x y : ofQ (x + y)%Q = ofQ x + ofQ y.
Proof. by rewrite /ofQ /= Pos2Z.inj_mul ofZD !ofZM addf_div. Qed.

Lemma ofQB x y : ofQ (x - y)%Q = ofQ x - ofQ y.
Proof. by rewrite ofQD /ofQ /= ofZN mulNr. Qed.

Lemma ofQV x : ofQ (/ x)%Q = (ofQ x)^-1.
Proof.
case: x => [[|m|m] n]; rewrite /Qinv /ofQ /= invf_div //.
  by rewrite /ofZ subrr invr0 mul0r mulr0.
by rewrite (ofZN (Zpos n)) (ofZN (Zpos m)) invrN mulrN mulNr.
Qed.

Lemma ofQ_div x y : ofQ (x / y)%Q = ofQ x / ofQ y.
Proof. by rewrite ofQM ofQV. Qed.

Lemma ofQ_le x y : (x <=? y)%Q = (ofQ x <= ofQ y).
Proof. by rewrite ler_pdivrMr ?ofZ_gt0 // mulrAC ler_pdivlMr ?ofZ_gt0 // -!ofZM -ofZ_le. Qed.

Lemma ofQ_lt x y : (x <? y)%Q = (ofQ x < ofQ y).
Proof. by rewrite ofQ_le ltNge. Qed.

Lemma ofQ_reduced x : ofQ (Qred x) = ofQ x.
Proof.
by apply/le_anti; rewrite -!ofQ_le; apply/andP; split; apply/Qle_bool_iff;
  rewrite Qred_correct; apply: Qle_refl.
Qed.
End Embedding.

(* Moves `ofQ` down to the leaves of a term. *)
Ltac push R :=
  repeat match goal with
  | |- context [ofQ (Qplus ?x ?y)] => rewrite [ofQ (Qplus x y)](@ofQD R)
  | |- context [ofQ (Qminus ?x ?y)] => rewrite [ofQ (Qminus x y)](@ofQB R)
  | |- context [ofQ (Qmult ?x ?y)] => rewrite [ofQ (Qmult x y)](@ofQM R)
  | |- context [ofQ (Qdiv ?x ?y)] => rewrite [ofQ (Qdiv x y)](@ofQ_div R)
  | |- context [ofQ (fraction ?m ?n)] => unfold fraction
  | |- context [ofQ (whole ?n)] => rewrite [ofQ (whole n)](@ofQ_whole R)
  end; rewrite ?(@ofQ0 R) ?(@ofQ1 R).
