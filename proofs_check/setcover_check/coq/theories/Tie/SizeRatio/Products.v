(* Compares c·x^m·y^n·… with a fraction, however large the exponents, by rounding upward. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq ssralg ssrnum ring zify.
From SetCover Require Import Util.Inequalities Tie.Binary Tie.SizeRatio.Rationals.
Set Implicit Arguments. Unset Strict Implicit.

Section Tests.
Variable bits : N.

(* The number mantissa·2^up / 2^down. *)
Record float := Float { mantissa : N; up : N; down : N }.

Definition float_above x :=
  let m := Z.to_N (Qnum x) in let n := Npos (Qden x) in
  let k := (bits + N.size n - N.size m)%num in Float (N.succ (N.shiftl m k / n)) 0 k.

Definition times f g :=
  let m := (mantissa f * mantissa g)%num in let k := (N.size m - bits)%num in
  Float (N.succ (N.shiftr m k)) (k + (up f + up g)) (down f + down g).

Fixpoint power f n :=
  match n with
  | xH => f
  | xO half => let g := power f half in times g g
  | xI half => let g := power f half in times f (times g g)
  end.

Definition with_power (x : Q * N) f :=
  if x.2 is Npos n then times (power (float_above x.1) n) f else f.

Definition under_one c powers :=
  let f := foldr with_power (float_above c) powers in (N.size (mantissa f) + up f <=? down f)%num.

Definition positive_bases (powers : seq (Q * N)) := all (fun x => 0 <? x.1)%Q powers.

(* The two tests: c·Π powers ≤ y, and c·Π powers > y. *)
Definition at_most c powers y := positive_bases powers &&
  if (c <=? 0)%Q then (0 <=? y)%Q else (0 <? y)%Q && under_one (c / y) powers.
Definition more_than c powers y := positive_bases powers &&
  if (y <? 0)%Q then (0 <=? c)%Q
  else (0 <? c)%Q && under_one (y / c) [seq (/ x.1, x.2)%Q | x <- powers].

Variable R : realFieldType.
Local Open Scope ring_scope.
Notation real n := ((N.to_nat n)%:R : R).
Notation two n := (2%:R ^+ N.to_nat n : R).

Definition product powers : R := foldr (fun x rest => ofQ x.1 ^+ N.to_nat x.2 * rest) 1 powers.
Definition bounds f (x : R) := 0 <= x /\ x * two (down f) <= real (mantissa f) * two (up f).

Lemma real_two k : real (2 ^ k)%num = two k.
Proof. by rewrite -natrX -(to_nat_pow 2) N2Nat.id. Qed.

Lemma quotient_up m n : n <> N0 -> real m <= real (N.succ (m / n)) * real n.
Proof.
move=> /(N.mul_succ_div_gt m); move: (N.succ _) => quotient.
by rewrite -natrM ler_nat; lia.
Qed.

Lemma float_above_bounds x : 0 <= ofQ x :> R -> bounds (float_above x) (ofQ x).
Proof.
move=> x_ge0; split=> //; rewrite /float_above; move: (_ - _)%num => k.
rewrite [down _]/= [up _]/= mulr1 mulrAC ler_pdivrMr ?ofZ_gt0 // {2}/ofZ subr0.
apply: le_trans (@quotient_up _ (Npos (Qden x)) _) => //.
by rewrite N.shiftl_mul_pow2 N2Nat.inj_mul natrM real_two ler_wpM2r // Z_N_nat lerBlDr lerDl.
Qed.

Lemma times_bounds f g x y : bounds f x -> bounds g y -> bounds (times f g) (x * y).
Proof.
move=> [x_ge0 fx] [y_ge0 gy]; split=> //; rewrite /times /=; move: (_ - _)%num => k.
rewrite !N2Nat.inj_add !exprD mulrACA; apply: le_trans (ler_pM _ _ fx gy) _ => //.
rewrite mulrACA [X in _ <= X]mulrA ler_wpM2r // -natrM -[(_ * _)%N]N2Nat.inj_mul.
by rewrite -real_two N.shiftr_div_pow2; apply/quotient_up/N.pow_nonzero.
Qed.

Lemma power_bounds f x n : bounds f x -> bounds (power f n) (x ^+ Pos.to_nat n).
Proof.
move=> fx; elim: n => [n IH|n IH|] //=.
  have -> : Pos.to_nat (xI n) = (Pos.to_nat n + Pos.to_nat n).+1 by clear; lia.
  by rewrite exprS exprD; do 2!apply: times_bounds => //.
have -> : Pos.to_nat (xO n) = (Pos.to_nat n + Pos.to_nat n)%N by clear; lia.
by rewrite exprD; apply: times_bounds.
Qed.

Lemma product_gt0 powers : positive_bases powers -> 0 < product powers.
Proof.
elim: powers => [|x powers IH /= /andP[]]; first by rewrite ltr01.
by rewrite (@ofQ_lt R) ofQ0 => x_gt0 /IH; apply/mulr_gt0/exprn_gt0.
Qed.

Lemma under_one_sound c powers :
  0 <= ofQ c :> R -> positive_bases powers -> under_one c powers -> ofQ c * product powers < 1.
Proof.
move=> c_ge0 positive; rewrite /under_one.
have : bounds (foldr with_power (float_above c) powers) (ofQ c * product powers).
  elim: powers positive => [_|[x n] powers IH /= /andP[]].
    by rewrite mulr1; apply: float_above_bounds.
  rewrite (@ofQ_lt R) ofQ0 mulrCA => /ltW/float_above_bounds x_bound /IH rest.
  by case: n => [|n]; [rewrite mul1r | apply/times_bounds/rest/power_bounds].
case: (foldr _ _ _) => m u d [_ /= bound]; rewrite to_nat_leb N2Nat.inj_add => short.
rewrite ltNge; apply: contraTN bound => large; rewrite -ltNge.
apply: lt_le_trans (ler_peMl _ large) => //.
rewrite -!natrX -natrM ltr_nat; apply: leq_trans (leq_pexp2l _ short) => //.
rewrite expnD ltn_pmul2r ?expn_gt0 // -(to_nat_pow 2) N2Nat.id.
by have := N.size_gt m; move: (N.pow _ _) => limit; clear; lia.
Qed.

Lemma at_most_sound c powers y : at_most c powers y -> ofQ c * product powers <= ofQ y.
Proof.
case/andP=> positive; have product_gt0 := product_gt0 positive.
rewrite (@ofQ_lt R) !(@ofQ_le R) ofQ0; case: (lerP (ofQ c)) => [c_le0|c_gt0].
  by apply: le_trans; rewrite pmulr_lle0.
case/andP=> y_gt0 test; rewrite -[ofQ y]mul1r -(ler_pdivrMr _ _ y_gt0) mulrAC -ofQ_div.
by apply/ltW/under_one_sound; rewrite // ofQ_div; apply: divr_ge0; apply: ltW.
Qed.

Lemma more_than_sound c powers y : more_than c powers y -> ofQ y < ofQ c * product powers.
Proof.
case/andP=> positive; have product_gt0 := product_gt0 positive.
rewrite !(@ofQ_le R) ofQ0 -!ltNge; case: ltrP => [y_lt0 c_ge0|y_ge0 /andP[c_gt0 test]].
  by apply: lt_le_trans y_lt0 _; rewrite pmulr_lge0.
have inverse : product [seq (/ x.1, x.2)%Q | x <- powers] = (product powers)^-1.
  by elim: (powers) => [|x l /= ->]; rewrite ?invr1 // invfM ofQV exprVn.
rewrite ltNge -[X in X <= _]mul1r -(ler_pdivlMr _ _ (mulr_gt0 c_gt0 product_gt0)).
rewrite -ltNge invfM mulrA -inverse -ofQ_div.
apply: under_one_sound test; first by rewrite ofQ_div divr_ge0 // ltW.
rewrite /positive_bases all_map; apply: sub_all positive => x /=.
by rewrite !(@ofQ_lt R) ofQ0 ofQV invr_gt0.
Qed.
End Tests.
