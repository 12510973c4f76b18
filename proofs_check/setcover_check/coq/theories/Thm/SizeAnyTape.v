(* The bound that needs no luck: a cover holds no empty set, and at most s·t·OPT are not empty. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins Util.Compat.
From SetCover Require Import Util.Incidence Thm.Run.

Definition nonempty I S := 0 < size (elements I S).

(* Every set of a cover has an element. *)
Lemma cover_nonempty {I p w steps S} :
  positive_params p -> S \in cover_by I p w steps -> exists e, e \in elements I S.
Proof.
case/and5P=> _ _ sample_gt0 cap_gt0 _; rewrite mem_undup mem_cat => /orP[|/mapP[e]]; last first.
  by rewrite mem_filter => /andP[_ /least_set_holds eS] ->; exists e.
rewrite /chosen; elim: steps (element_ids I) => //= x steps IH F; rewrite mem_cat => /orP[|/IH //].
rewrite mem_filter => /andP[is_taken _]; suff : 0 < free_samples I p w F S (stage x).
  by rewrite -has_count => /hasP[e eS _]; exists e.
move: is_taken; rewrite /taken; case: ifP => _ /andP[_]; apply: leq_trans => //.
by rewrite leq_min expn_gt0.
Qed.

(* So its size is a sum over the sets that are not empty. *)
Lemma size_as_sum {I p} w steps : positive_params p ->
  size (cover_by I p w steps) = \sum_(S <- set_ids I) nonempty I S * (S \in cover_by I p w steps).
Proof.
move=> positive; under eq_bigr => S _ do rewrite mulnb.
rewrite -count_sum -size_filter; apply/perm_size/uniq_perm; rewrite ?filter_uniq ?iota_uniq //.
  exact: undup_uniq.
move=> S; rewrite mem_filter; case: (boolP (S \in _)) => [|_]; last by rewrite andbF.
by case/(cover_nonempty positive) => e eS; rewrite (holder_is_set eS) /nonempty; case: elements eS.
Qed.

Local Open Scope ring_scope.

(* There are at most s·OPT elements, and each lies in at most t sets. *)
Lemma nonempty_sets {R : realFieldType} {I p} {x : nat -> R} : within I p -> fractional_cover I x ->
  \sum_(S <- set_ids I) (nonempty I S)%:R <= (s p * t p)%:R * value I x.
Proof.
move=> [small_sets few_sets] covers.
have size_sum S : \sum_(e <- elements I S) 1 = (size (elements I S))%:R :> R.
  by rewrite -sum1_size natr_sum.
rewrite mulnC natrM -mulrA.
apply: le_trans (le_trans (sum_by_degree few_sets (fun=> @ler01 R)) _).
  by apply: ler_sum => S _; rewrite size_sum ler_nat /nonempty; case: size.
rewrite ler_wpM2l ?ler0n //; apply: (weak_duality covers (fun=> @ler01 R)) => S.
by rewrite size_sum ler_nat.
Qed.

(* On every tape, each algorithm's cover has at most s·t·OPT sets. *)
Theorem size_any_tape {R : realFieldType} I p (x : nat -> R) algorithm w :
  positive_params p -> within I p -> fractional_cover I x ->
  (size (cover I p w algorithm))%:R <= (s p * t p)%:R * value I x.
Proof.
move=> positive bounded covers; apply: le_trans (nonempty_sets bounded covers).
rewrite size_as_sum ?in_force_positive // -natr_sum ler_nat.
by apply: leq_sum => S _; rewrite -[X in (_ <= X)%N]muln1 leq_mul ?leq_b1.
Qed.
