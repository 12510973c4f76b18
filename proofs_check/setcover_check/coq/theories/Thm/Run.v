(* The free elements and the chosen sets, step by step. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq prime.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global.
Set Implicit Arguments. Unset Strict Implicit.

Section Instance.
Variable I : instance.

Lemma holder_is_set S e : e \in elements I S -> S \in set_ids I.
Proof.
by rewrite mem_iota /=; apply: contraLR; rewrite -leqNgt /elements => /(nth_default _) ->.
Qed.

Lemma mem_sets S e : (S \in sets I e) = (e \in elements I S).
Proof. by rewrite mem_filter; apply: andb_idr; apply: holder_is_set. Qed.

Lemma member_is_element S e : e \in elements I S -> e \in element_ids I.
Proof.
move=> eS; have := holder_is_set eS; rewrite mem_iota /= => known.
by move: eS; rewrite !mem_undup => eS; apply/flattenP; exists (nth [::] I S); rewrite ?mem_nth.
Qed.

Lemma least_set_holds e : e \in element_ids I -> e \in elements I (head 0 (sets I e)).
Proof.
rewrite mem_undup => /flattenP[l /(nthP [::])[S _ <-]]; rewrite -mem_undup -!mem_sets.
by case: (sets I e) => // A rest _; apply: mem_head.
Qed.
End Instance.

Lemma lg_gt0 n : 0 < lg n. Proof. exact: leq_maxl. Qed.

Lemma le_exp_lg n : n <= 2 ^ lg n.
Proof. by apply: leq_trans (@up_logP 2 n isT) _; rewrite leq_exp2l // leq_maxr. Qed.

Lemma paper_positive s t : 0 < s -> 0 < t -> positive_params (paper s t).
Proof. by move=> s0 t0; apply/and5P; split; rewrite // expn_gt0 muln_gt0 !lg_gt0. Qed.

Lemma in_force_positive p algorithm : positive_params p -> positive_params (in_force p algorithm).
Proof.
by rewrite /positive_params /=; case: ifP => // _ /and5P[-> -> _ -> ->]; rewrite expn_gt0.
Qed.

Section Run.
Variables (I : instance) (p : params) (w : tape).

Lemma mem_free_after F x e :
  (e \in free_after I p w F x) = [&& e \in F, ~~ hit I p w F x e & ~~ pretends I p w F x e].
Proof. by rewrite mem_filter andbC. Qed.

(* A step that cannot act takes nothing, and leaves every element free. *)
Lemma idle_step F x : ~~ can_act x -> taken I p w F x =1 pred0 /\ free_after I p w F x = F.
Proof.
rewrite !negb_or negbK => /and3P[/negbTE guard /negbTE no_set_guard /eqP no_caps].
have none : taken I p w F x =1 pred0 by move=> S; rewrite /taken guard no_set_guard.
split=> //; apply/all_filterP/allP => e _.
by rewrite /pretends /hit (eq_has none) has_pred0 no_caps /= andbF.
Qed.

Variable steps : seq step.
Notation F := (free I p w steps).

Lemma free0 : F 0 = element_ids I. Proof. by rewrite /free take0. Qed.

Lemma freeS r : F r.+1 = free_after I p w (F r) (step_at steps r.+1).
Proof.
case: (ltnP r (size steps)) => [inside|beyond].
  by rewrite /free (take_nth (Step 0 0 false [::])) // -cats1 foldl_cat.
rewrite /step_at nth_default // (@idle_step _ (Step 0 0 false [::]) isT).2.
by rewrite /free !take_oversize // leqW.
Qed.

(* An element that is free now was free before. *)
Lemma free_earlier q r e : q <= r -> e \in F r -> e \in F q.
Proof.
move=> /subnK <-; elim: (r - q) => // d IH.
by rewrite addSn freeS mem_free_after => /andP[/IH].
Qed.

Lemma free_is_element r e : e \in F r -> e \in element_ids I.
Proof. by rewrite -free0; apply: free_earlier. Qed.

Lemma free_samples_fall q r S i :
  q <= r -> free_samples I p w (F r) S i <= free_samples I p w (F q) S i.
Proof. by move=> qr; apply: sub_count => e /andP[-> /(free_earlier qr)]. Qed.

Lemma large_earlier q r S i : q <= r -> large I p w (F r) S i -> large I p w (F q) S i.
Proof. by move=> qr /leq_trans; apply; apply: free_samples_fall. Qed.

Hypothesis p_positive : positive_params p.

Lemma last_stage_samples i S e : Ls p <= i -> sampled p w i S e.
Proof. by rewrite /sampled /theta -subn_eq0 => /eqP ->; case/and5P: p_positive => _ _ ->. Qed.

(* In the last stage one free element makes a set large. *)
Lemma last_stage_large G S i :
  Ls p <= i -> large I p w G S i = has (fun e => e \in G) (elements I S).
Proof.
move=> late; rewrite /large /threshold /theta (eqP late : Ls p - i = 0).
case/and5P: p_positive => _ _ /minn_idPl -> _ _; rewrite -has_count.
by apply: eq_has => e; rewrite last_stage_samples.
Qed.

Lemma hit_by_coinsE G x e : by_coins p x -> e \in G ->
  hit I p w G x e = has (candidate p w (stage x) (iteration x)) (sets I e).
Proof.
case/andP=> /eqP late iterates eG; apply: eq_in_has => S; rewrite mem_sets => eS.
rewrite /taken iterates /large_candidate last_stage_large ?late //.
by apply: andb_idr => _; apply/hasP; exists e.
Qed.

Lemma taken_is_set G x S : taken I p w G x S -> S \in set_ids I.
Proof.
case/and5P: p_positive => _ _ sample_gt0 cap_gt0 _ is_taken.
suff : 0 < free_samples I p w G S (stage x) by rewrite -has_count => /hasP[e /holder_is_set].
move: is_taken; rewrite /taken; case: ifP => _ /andP[_]; apply: leq_trans => //.
by rewrite leq_min expn_gt0.
Qed.

Lemma mem_chosen S : (S \in chosen I p w steps) =
  has (fun r => taken I p w (F r) (step_at steps r.+1) S) (iota 0 (size steps)).
Proof.
rewrite /chosen /free; elim: steps (element_ids I) => //= x later IH G.
by rewrite mem_cat mem_filter (andb_idr (@taken_is_set G x S)) IH (iotaDl 1 0) has_map.
Qed.
End Run.
