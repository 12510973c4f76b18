(* The binomial distribution: its moments and its two tails. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop binomial ssralg.
From mathcomp Require Import ssrnum ring.
From SetCover Require Import Util.Inequalities.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope ring_scope.

(* n(n - 1)…(n - m + 1) ≤ n^m. *)
Lemma ffact_le_power n m : (n ^_ m <= n ^ m)%N.
Proof. by elim: m => // m IH; rewrite ffactnSr expnSr leq_mul ?leq_subr. Qed.

Section Binomial.
Variables (R : realFieldType) (rate : R).
Implicit Types g h : nat -> R.

(* The mean of g(Y), where Y counts the successes in n independent trials. *)
Fixpoint Bin n g :=
  if n is m.+1 then rate * Bin m (fun j => g j.+1) + (1 - rate) * Bin m g else g 0%N.

(* It reads g only up to n, and is linear in g. *)
Lemma eq_Bin_upto n g h : (forall j, (j <= n)%N -> g j = h j) -> Bin n g = Bin n h.
Proof.
elim: n g h => /= [|n IH] g h same; first exact: same.
by congr (_ * _ + _ * _); apply: IH => j jn; apply: same => //; apply: leqW.
Qed.

Lemma eq_Bin n g h : g =1 h -> Bin n g = Bin n h.
Proof. by move=> same; apply: eq_Bin_upto. Qed.

Lemma Bin_const n a : Bin n (fun=> a) = a.
Proof. by elim: n => //= n ->; ring. Qed.

Lemma BinD n g h : Bin n (fun j => g j + h j) = Bin n g + Bin n h.
Proof. by elim: n g h => //= n IH g h; rewrite !IH; ring. Qed.

Lemma BinZ n a g : Bin n (fun j => a * g j) = a * Bin n g.
Proof. by elim: n g => //= n IH g; rewrite !IH; ring. Qed.

Lemma Bin_sum n (l : seq nat) (g : nat -> nat -> R) :
  Bin n (fun j => \sum_(m <- l) g m j) = \sum_(m <- l) Bin n (g m).
Proof.
elim: l => [|m l IH]; last by rewrite big_cons -IH -BinD; apply: eq_Bin => j; rewrite big_cons.
by rewrite big_nil -[RHS](Bin_const n); apply: eq_Bin => j; rewrite big_nil.
Qed.

(* One more trial, if b holds. *)
Lemma Bin_addb (b : bool) n g :
  Bin (b + n) g = rate * Bin n (fun j => g (b + j)%N) + (1 - rate) * Bin n g.
Proof. by case: b => //; rewrite -mulrDl addrC subrK mul1r. Qed.

(* The moments: the means of C(Y, m), of Y, and of z^Y. *)
Lemma Bin_choose n m : Bin n (fun j => 'C(j, m)%:R) = 'C(n, m)%:R * rate ^+ m.
Proof.
elim: n m => [|n IH] [|m] /=; rewrite ?mulr1 ?mul0r //.
  by rewrite IH Bin_const !bin0; ring.
under eq_Bin => j do rewrite binS natrD.
by rewrite BinD !IH binS natrD exprS; move: (rate ^+ m) => power; ring.
Qed.

Lemma Bin_id n : Bin n (fun j => j%:R) = n%:R * rate.
Proof. by have := Bin_choose n 1; rewrite bin1 => <-; apply: eq_Bin => j; rewrite bin1. Qed.

Lemma Bin_power n z : Bin n (fun j => z ^+ j) = (1 + rate * (z - 1)) ^+ n.
Proof.
elim: n => //= n IH; under eq_Bin => j do rewrite exprS.
by rewrite BinZ IH exprS; move: (_ ^+ n) => power; ring.
Qed.

(* The chances of no success, of exactly m, of at least m, and of fewer than m. *)
Lemma Bin_none n : Bin n (fun j => (j == 0%N)%:R) = (1 - rate) ^+ n.
Proof. by elim: n => //= n ->; rewrite Bin_const mulr0 add0r exprS. Qed.

Lemma Bin_exactly n m :
  Bin n (fun j => (j == m)%:R) = 'C(n, m)%:R * rate ^+ m * (1 - rate) ^+ (n - m).
Proof.
elim: n m => [|n IH] [|m]; rewrite ?Bin_none ?bin0 ?mul1r ?mul0r //=.
rewrite (IH m) IH binS natrD subSS exprS; move: (rate ^+ m) => power.
have [mn|nm] := ltnP m n; last first.
  by rewrite (@bin_small n m.+1) //; move: (_ ^+ _) (_ ^+ _) => a b; ring.
by rewrite -(subnSK mn) exprS; move: (_ ^+ _) => a; ring.
Qed.

Lemma Bin_at_least n m : Bin n (fun j => (m <= j)%:R) =
  \sum_(m <= j < n.+1) 'C(n, j)%:R * rate ^+ j * (1 - rate) ^+ (n - j).
Proof.
under eq_bigr => j _ do rewrite -Bin_exactly.
rewrite -Bin_sum; apply: eq_Bin_upto => j jn; rewrite -natr_sum; congr (_%:R).
have -> : (m <= j)%N = (j \in index_iota m n.+1) by rewrite mem_index_iota ltnS jn andbT.
rewrite -count_uniq_mem ?iota_uniq // -sum1_count big_mkcond.
by apply: eq_bigr => l _; rewrite /= eq_sym.
Qed.

Lemma Bin_fewer n m : Bin n (fun j => (j < m)%:R) = 1 - Bin n (fun j => (m <= j)%:R).
Proof.
apply: (canRL (addrK _)); rewrite -BinD -[RHS](Bin_const n).
by apply: eq_Bin => j; rewrite -natrD; case: ltnP.
Qed.

Hypothesis rate_01 : 0 <= rate <= 1.

(* The mean keeps the order. *)
Lemma ler_Bin n g h : (forall j, (j <= n)%N -> g j <= h j) -> Bin n g <= Bin n h.
Proof.
have /andP[rate_ge0 rate_le1] := rate_01.
elim: n g h => /= [|n IH] g h below; first exact: below.
by apply: lerD; apply: ler_wpM2l => //; apply: IH => j jn; apply: below => //; apply: leqW.
Qed.

(* The lower tail: P(Y < m) ≤ m / E[Y]. *)
Lemma Bin_lower_tail n m : n%:R * rate * Bin n (fun j => (j < m)%:R) <= m%:R.
Proof.
have /andP[rate_ge0 rate_le1] := rate_01; have miss_ge0 : 0 <= 1 - rate by [].
elim: n m => [|n IH] m; first by rewrite !mul0r.
case: m => [|m]; first by rewrite (@eq_Bin _ _ (fun=> 0)) // Bin_const mulr0.
have at_most_1 : Bin n.+1 (fun j => (j < m.+1)%:R) <= 1.
  by rewrite -[X in _ <= X](Bin_const n.+1); apply: ler_Bin => j _; rewrite lern1 leq_b1.
have both := lerD (ler_wpM2l rate_ge0 (IH m)) (ler_wpM2l miss_ge0 (IH m.+1)).
apply: le_same_gap (lerD both (ler_wpM2l rate_ge0 at_most_1)) _.
rewrite /= (@eq_Bin n (fun j => (j.+1 < m.+1)%:R) (fun j => (j < m)%:R)) //.
by move: (Bin _ _) (Bin _ _) => a b; rewrite !mulrS; ring.
Qed.

(* The upper tail, by a union bound over m-subsets: P(Y ≥ m) ≤ E[Y]^m / m!. *)
Lemma Bin_upper_tail n m : Bin n (fun j => (m <= j)%:R) <= (n%:R * rate) ^+ m / m`!%:R.
Proof.
have /andP[rate_ge0 _] := rate_01.
apply: le_trans (@ler_Bin _ _ (fun j => 'C(j, m)%:R) _) _.
  by move=> j _; rewrite ler_nat; case: (leqP m j); rewrite ?bin_gt0.
rewrite Bin_choose ler_pdivlMr ?ltr0n ?fact_gt0 // mulrAC exprMn ler_wpM2r //.
by rewrite -natrM -natrX ler_nat bin_ffact ffact_le_power.
Qed.
End Binomial.
