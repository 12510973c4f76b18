(* The potential behind V = 2.565, for Lemma 3.

   U(y) = y + G(y), where G(y) = max(2.565 - y, 0.97 - 0.2025y, 0.31 - 0.0375y, 0.01). It never
   falls, equals V on [0, 2], and has U(y) ≥ y + (1 - r)^n·U(2y) for y = nr. As (1 - r)^n ≤ exp(-y),
   that follows from U(2y) ≤ G(y)·exp(y). A Taylor polynomial stands in for exp. Coq checks the
   inequality on [1, 16] by bisection over the rationals, and the two ends are argued directly. *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum ssrint.
From mathcomp Require Import ssrZ ring zify.
From SetCover Require Import Spec.SizeBound Util.Inequalities.
Set Implicit Arguments. Unset Strict Implicit.

(** The check, on Coq's binary rationals. *)

(* The lines of G, each as its height at 0 and its downward slope, and the floor beneath them. *)
Definition lines := [:: (513 # 200, 1 # 1); (97 # 100, 81 # 400); (31 # 100, 3 # 80)].
Definition floor := 1 # 100.
Definition maxQ a b := if Qle_bool a b then b else a.
Definition GQ y := foldr (fun l => maxQ (Qplus l.1 (Qopp (Qmult l.2 y)))) floor lines.
Fixpoint termQ j y :=
  if j is i.+1 then Qmult (Qmult (termQ i y) y) (1 # Pos.of_succ_nat i) else 1 # 1.
Fixpoint taylorQ m y := if m is j.+1 then Qplus (taylorQ j y) (termQ j y) else 0 # 1.

(* On [a, b], the left side at its greatest is below the right side at its least. *)
Definition clear_on a b := Qle_bool (0 # 1) a &&
  Qle_bool (Qplus (Qplus b b) (GQ (Qplus b b))) (Qmult (GQ b) (taylorQ 12 a)).
Fixpoint bisect depth a b :=
  if clear_on a b then true else
  if depth is less.+1 then
    let middle := Qred (Qmult (Qplus a b) (1 # 2)) in bisect less a middle && bisect less middle b
  else false.

(* The inequality is clear on each piece of [1, 16]. *)
Lemma bisection_succeeds : bisect 20 (1 # 1) (16 # 1).
Proof. by vm_compute. Qed.

Local Close Scope Q_scope.
Local Open Scope ring_scope.
Section Potential.
Context {R : realFieldType}.
Implicit Types (y z r : R) (a b : Q).

(** Those rationals embed in R, with their sums, products and order. *)

Definition of_Z (n : Z) : R := (int_of_Z n)%:~R.
Definition of_Q a := of_Z (Qnum a) / of_Z (Zpos (Qden a)).

(* The embedding of the integers keeps sums. *)
Lemma of_ZD (m n : Z) : of_Z (Z.add m n) = of_Z m + of_Z n.
Proof. by rewrite -intrD; congr (_%:~R); lia. Qed.

(* It keeps products. *)
Lemma of_ZM (m n : Z) : of_Z (Z.mul m n) = of_Z m * of_Z n.
Proof. by rewrite -intrM; congr (_%:~R); lia. Qed.

(* It keeps a denominator positive. *)
Lemma of_Z_gt0 n : 0 < of_Z (Zpos n).
Proof. by rewrite ltr0z; lia. Qed.

(* The embedding of the rationals keeps 0. *)
Lemma of_Q0 : of_Q (0 # 1) = 0.
Proof. exact: mul0r. Qed.

(* It keeps 1. *)
Lemma of_Q1 : of_Q (1 # 1) = 1.
Proof. exact: divr1. Qed.

(* It keeps sums. *)
Lemma of_QD a b : of_Q (Qplus a b) = of_Q a + of_Q b.
Proof. by rewrite /of_Q addf_div ?gt_eqF ?of_Z_gt0 // -!of_ZM -of_ZD. Qed.

(* It keeps products. *)
Lemma of_QM a b : of_Q (Qmult a b) = of_Q a * of_Q b.
Proof. by rewrite /of_Q mulf_div -!of_ZM. Qed.

(* It keeps signs. *)
Lemma of_QN a : of_Q (Qopp a) = - of_Q a.
Proof. by rewrite /of_Q -mulNr -mulrNz /=; congr (_%:~R / _); lia. Qed.

(* It keeps the order. *)
Lemma of_Q_le a b : Qle_bool a b = (of_Q a <= of_Q b).
Proof.
rewrite /of_Q ler_pdivrMr ?of_Z_gt0 // mulrAC ler_pdivlMr ?of_Z_gt0 // -!of_ZM ler_int /Qle_bool.
by move: (Z.mul _ _) (Z.mul _ _) => m n; lia.
Qed.

(** The Taylor polynomials of exp: `term j y` is y^j / j!, and `taylor m` sums m terms. *)

Fixpoint term j y := if j is i.+1 then term i y * y / i.+1%:R else 1.
Fixpoint taylor m y := if m is j.+1 then taylor j y + term j y else 0.

(* The check computes these terms. *)
Lemma of_Q_term j a : of_Q (termQ j a) = term j (of_Q a).
Proof.
elim: j => /= [|j <-]; rewrite ?of_Q1 // !of_QM; congr (_ * _); rewrite /of_Q mul1r /of_Z.
by rewrite (_ : int_of_Z _ = j.+1) //=; lia.
Qed.

(* It computes these polynomials. *)
Lemma of_Q_taylor m a : of_Q (taylorQ m a) = taylor m (of_Q a).
Proof. by elim: m => /= [|m <-]; rewrite ?of_Q0 // of_QD of_Q_term. Qed.

(* From 0 on, a term is not negative. *)
Lemma term_ge0 j y : 0 <= y -> 0 <= term j y.
Proof. by move=> y_ge0; elim: j => /=. Qed.

(* Nor is a polynomial. *)
Lemma taylor_ge0 m y : 0 <= y -> 0 <= taylor m y.
Proof. by move=> y_ge0; elim: m => //= m IH; rewrite addr_ge0 ?term_ge0. Qed.

(* From 0 on, a term grows. *)
Lemma term_grows j y z : 0 <= y -> y <= z -> term j y <= term j z.
Proof. by move=> y_ge0 yz; elim: j => //= j IH; rewrite ler_wpM2r // ler_pM ?term_ge0. Qed.

(* So does a polynomial. *)
Lemma taylor_grows m y z : 0 <= y -> y <= z -> taylor m y <= taylor m z.
Proof. by move=> y_ge0 yz; elim: m => //= m IH; rewrite lerD ?term_grows. Qed.

(* A term grows no faster than its derivative, the term before, at the far end. *)
Lemma term_step j y r : 0 <= y -> 0 <= r -> term j.+1 (y + r) <= term j.+1 y + r * term j (y + r).
Proof.
move=> y_ge0 r_ge0; have next n z : term n z * z = n.+1%:R * term n.+1 z.
  by rewrite /= [RHS]mulrC divfK ?pnatr_eq0.
elim: j => [|j IH]; first by rewrite /= !mul1r !divr1 mulr1.
rewrite -(ler_pM2l (ltr0Sn R j.+1)) [X in _ <= X]mulrDr -(next j.+1 y) -(next j.+1 (y + r)).
have := ler_wpM2r (addr_ge0 y_ge0 r_ge0) IH.
rewrite [X in _ <= X -> _]mulrDl -(mulrA r) (next j) => /le_trans; apply.
have : term j.+1 y <= term j.+1 (y + r) by rewrite term_grows ?lerDl.
move: (term _ y) (term _ (y + r)) => near far /(ler_wpM2l r_ge0) /le_same_gap; apply.
by rewrite (mulrS _ j.+1); ring.
Qed.

(* (1 - r)^n ≤ exp(-nr), for each Taylor polynomial of exp. *)
Lemma taylor_bound m n r : 0 <= r <= 1 -> (1 - r) ^+ n * taylor m.+1 (n%:R * r) <= 1.
Proof.
case/andP=> r_ge0 r_le1; elim: n => [|n IH].
  rewrite mul0r mul1r; elim: m => [|m]; first by rewrite /= add0r.
  by rewrite /= mulr0 mul0r addr0.
apply: le_trans IH; rewrite exprSr -mulrA ler_wpM2l // mulrSr [(_ + 1) * r]mulrDl mul1r.
have : 0 <= n%:R * r by [].
move: (_ * r) => y y_ge0; rewrite mulrBl mul1r lerBlDr.
apply: (@le_trans _ _ (taylor m.+1 y + r * taylor m (y + r))); last first.
  by rewrite lerD2l ler_wpM2l // lerDl term_ge0.
elim: m => [|m IH]; first by rewrite /= mulr0 addr0.
by have := lerD IH (term_step m y_ge0 r_ge0); rewrite addrACA -mulrDr.
Qed.

(** The potential. *)

Definition G y := foldr (fun l => Num.max (of_Q l.1 - of_Q l.2 * y)) (of_Q floor) lines.
Definition U y := y + G y.

(* The check computes this G. *)
Lemma of_Q_G a : of_Q (GQ a) = G (of_Q a).
Proof.
rewrite /GQ /G; elim: lines => //= l rest <-; rewrite -of_QM -of_QN -of_QD /maxQ of_Q_le.
by case: leP.
Qed.

(* G is never below its floor. *)
Lemma G_floor y : of_Q floor <= G y.
Proof. by rewrite /G; elim: lines => //= l rest above; rewrite le_max above orbT. Qed.

(* So it is not negative. *)
Lemma G_ge0 y : 0 <= G y.
Proof. by apply: le_trans (G_floor y); rewrite -of_Q0 -of_Q_le. Qed.

(* Every slope lies between -1 and 0, so G falls and U grows. *)
Lemma slopes y z : y <= z -> G z <= G y /\ U y <= U z.
Proof.
move=> yz; have : all (fun l => Qle_bool (0 # 1) l.2 && Qle_bool l.2 (1 # 1)) lines by [].
rewrite /U /G; elim: lines => /= [|l rest IH]; first by rewrite lerD2r.
rewrite !of_Q_le of_Q0 of_Q1 => /andP[/andP[slope_ge0 slope_le1] /IH[falls grows]].
rewrite !addr_maxr !ge_max !le_max falls grows !orbT !andbT lerD2l lerN2 ler_wpM2l //.
split=> //; apply/orP; left; rewrite addrCA [z + _]addrCA lerD2l.
by rewrite -{1}[y]mul1r -{1}[z]mul1r -!mulrBl ler_wpM2l.
Qed.

Definition G_falls y z (yz : y <= z) := (slopes yz).1.
Definition U_grows y z (yz : y <= z) := (slopes yz).2.

(* U(0) is V. *)
Lemma U_at_0 : U 0 = V.
Proof.
rewrite -[RHS]/(of_Q (513 # 200)) /U -of_Q0 -of_Q_G -of_QD.
by apply/eqP; rewrite eq_le -!of_Q_le.
Qed.

(* So is U(2). *)
Lemma U_at_2 : U 2%:R = V.
Proof.
rewrite -[RHS]/(of_Q (513 # 200)) /U !mulr2n -of_Q1 -of_QD -of_Q_G -!of_QD.
by apply/eqP; rewrite eq_le -!of_Q_le.
Qed.

(* U(2y) ≤ G(y)·exp(y) up to 1. At 0 it is an equation, so no bisection would reach it. *)
Lemma inequality_near y : 0 <= y -> y <= 1 -> U (y + y) <= G y * (1 + y).
Proof.
move=> y_ge0 y_le1; apply: le_trans (U_grows (lerD y_le1 y_le1)) _.
rewrite -[1 + 1]/2%:R U_at_2 -U_at_0; apply: le_trans (U_grows y_ge0) _.
rewrite /U mulrDr mulr1 addrC lerD2l; apply: ler_peMl y_ge0 _.
by apply: le_trans (G_falls y_le1); rewrite -of_Q1 -of_Q_G -of_Q_le.
Qed.

(* The same wherever the bisection succeeds. *)
Lemma inequality_between depth a b y :
  bisect depth a b -> of_Q a <= y <= of_Q b -> U (y + y) <= G y * taylor 12 y.
Proof.
have at_once a' b' : clear_on a' b' -> of_Q a' <= y <= of_Q b' -> U (y + y) <= G y * taylor 12 y.
  rewrite /clear_on !of_Q_le of_Q0 of_QM of_Q_taylor 2!of_QD !of_Q_G of_QD.
  move=> /andP[a_ge0 below] /andP[ay yb].
  apply: le_trans (U_grows (lerD yb yb)) (le_trans below _).
  exact: ler_pM (G_ge0 _) (taylor_ge0 _ a_ge0) (G_falls yb) (taylor_grows _ a_ge0 ay).
elim: depth a b => [|depth IH] a b; cbn [bisect]; case: ifP => [/at_once holds _|_] //.
move: (Qred _) => middle /andP[/IH lower /IH upper] /andP[ay yb].
by case/orP: (le_total y (of_Q middle)) => side; [apply: lower|apply: upper]; apply/andP.
Qed.

(* The same from 16 on, where U(2y) ≤ 3y and one term of the polynomial suffices. *)
Lemma inequality_far y : of_Q (16 # 1) <= y -> U (y + y) <= G y * taylor 12 y.
Proof.
move=> far; have start_ge0 : 0 <= of_Q (16 # 1) by rewrite -of_Q0 -of_Q_le.
have floor_ge0 : 0 <= of_Q floor by rewrite -of_Q0 -of_Q_le.
have y_ge0 := le_trans start_ge0 far.
have one_term : term 11 y <= taylor 12 y.
  by rewrite [taylor 12 y]/(taylor 11 y + _) lerDr taylor_ge0.
apply: le_trans (ler_pM floor_ge0 (term_ge0 11 y_ge0) (G_floor y) one_term).
apply: (@le_trans _ _ ((1 + 1 + 1) * y)).
  rewrite !mulrDl !mul1r lerD2l; apply: le_trans (G_falls (addr_ge0 y_ge0 y_ge0)) (le_trans _ far).
  by rewrite -of_Q0 -of_Q_G -of_Q_le.
have -> : term 11 y = term 10 y / 11%:R * y by rewrite [RHS]mulrAC.
rewrite [X in _ <= X]mulrA; apply: (ler_wpM2r y_ge0).
apply: (@le_trans _ _ (of_Q floor * (term 10 (of_Q (16 # 1)) * of_Q (1 # 11)))).
  by rewrite -of_Q_term -of_Q1 -!of_QD -!of_QM -of_Q_le.
have -> : of_Q (1 # 11) = 11%:R^-1 by apply: mul1r.
by apply: (ler_wpM2l floor_ge0); apply: ler_wpM2r; [|apply: term_grows].
Qed.

(* With n sets at the rate r, U pays for those that are taken, and for the next iteration, at twice
   the rate, if none is. *)
Lemma U_step n r : 0 <= r <= 1 -> n%:R * r + (1 - r) ^+ n * U (2%:R * (n%:R * r)) <= U (n%:R * r).
Proof.
move=> r_01; have /andP[r_ge0 r_le1] := r_01.
have := taylor_bound 11 n r_01; have := bernoulli_inverse n r_01; have : 0 <= n%:R * r by [].
move: (_ * r) => y y_ge0 linear polynomial; rewrite {2}/U lerD2l mulr_natl mulr2n.
have through z : (1 - r) ^+ n * z <= 1 -> U (y + y) <= G y * z -> (1 - r) ^+ n * U (y + y) <= G y.
  move=> small below; apply: le_trans (ler_wpM2l _ below) _; first by [].
  by rewrite mulrCA; apply: ler_piMr (G_ge0 _) small.
case/orP: (le_total y 1) => y_1; first exact: through linear (inequality_near y_ge0 y_1).
apply: through polynomial _; case/orP: (le_total y (of_Q (16 # 1))) => [y_16|/inequality_far //].
by apply: (inequality_between bisection_succeeds); rewrite of_Q1 y_1.
Qed.
End Potential.
#[global] Opaque U.
