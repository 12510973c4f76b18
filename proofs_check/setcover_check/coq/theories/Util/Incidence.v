(* Sums over sets and their elements, and what a fractional cover bounds. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Coins Util.Compat Thm.Run.
Set Implicit Arguments. Unset Strict Implicit.

(* A count is a sum of ones, and grows with what it counts. *)
Lemma count_sum (T : Type) (P : pred T) l : count P l = \sum_(j <- l) P j.
Proof. by rewrite -sum1_count big_mkcond. Qed.

Lemma sub_in_count (T : eqType) (P Q : pred T) l :
  (forall j, j \in l -> P j -> Q j) -> count P l <= count Q l.
Proof.
move=> PQ; rewrite !count_sum !big_seq; apply: leq_sum => j /PQ.
by case: (P j) => // ->.
Qed.

(* A sum of natural numbers is at least each of its terms. *)
Lemma leq_term (T : eqType) (f : T -> nat) l j : j \in l -> f j <= \sum_(i <- l) f i.
Proof. by move=> jl; rewrite (big_rem j jl) leq_addr. Qed.

Section Incidence.
Variable I : instance.

(* A sum over all pairs of a set and its element can be taken from either side. *)
Lemma sum_incidences (T : Type) (zero : T) (plus : Monoid.com_law zero) (f : nat -> nat -> T) :
  \big[plus/zero]_(S <- set_ids I) \big[plus/zero]_(e <- elements I S) f S e =
  \big[plus/zero]_(e <- element_ids I) \big[plus/zero]_(S <- sets I e) f S e.
Proof.
under [RHS]eq_bigr => e _ do rewrite big_filter.
rewrite (exchange_big_dep xpredT) //=; apply: eq_bigr => S _; rewrite -[RHS]big_filter.
apply/perm_big/uniq_perm; rewrite ?filter_uniq ?undup_uniq // => e.
by rewrite mem_filter andb_idr //; apply: member_is_element.
Qed.

Local Open Scope ring_scope.
Variable R : realFieldType.
Implicit Types x f : nat -> R.

(* If no element lies in more than t sets, summing over sets counts each at most t times. *)
Lemma sum_by_degree t f : (forall e, size (sets I e) <= t)%N -> (forall e, 0 <= f e) ->
  \sum_(S <- set_ids I) \sum_(e <- elements I S) f e <= t%:R * \sum_(e <- element_ids I) f e.
Proof.
move=> degree f_ge0; rewrite sum_incidences mulr_sumr; apply: ler_sum => e _.
apply: le_trans (ler_wpM2r (f_ge0 e) (_ : (size (sets I e))%:R <= _)); last by rewrite ler_nat.
by rewrite -sum1_size natr_sum mulr_suml mul1r.
Qed.

(* A fractional cover's value is not negative. *)
Lemma value_ge0 x : fractional_cover I x -> 0 <= value I x.
Proof. by case=> x_ge0 _; apply: sumr_ge0. Qed.

(* Weak duality: if no set holds more than c of a mass f, there is at most c·OPT of it. *)
Lemma weak_duality x f c : fractional_cover I x -> (forall e, 0 <= f e) ->
  (forall S, \sum_(e <- elements I S) f e <= c) -> \sum_(e <- element_ids I) f e <= c * value I x.
Proof.
move=> [x_ge0 covers] f_ge0 light; rewrite mulr_sumr.
apply: le_trans (ler_sum _ (fun S _ => ler_wpM2r (x_ge0 S) (light S))).
under [X in _ <= X]eq_bigr => S _ do rewrite mulr_suml.
rewrite sum_incidences !big_seq; apply: ler_sum => e /covers covered.
by rewrite -mulr_sumr ler_peMr.
Qed.
End Incidence.
