(* The idea behind all five lemmas: a stage without some sets.

   It starts from the real state, but never takes those sets or counts them against a cap. So it
   reads none of their coins. Yet it agrees with the real stage until one of those sets is really
   taken, or one of their elements really pretends: only those elements see different crowds, and
   smaller ones. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Coins Util.Compat.
From SetCover Require Import Util.Binomial Util.Incidence Util.Mean Thm.Run Thm.Size.Stages.
Set Implicit Arguments. Unset Strict Implicit.

Section Without.
Context {X : setting}.
Implicit Types (v w : tape) (F : seq nat) (B : pred nat).

Definition step_without B w F x :=
  let others (P : pred nat) S := ~~ B S && P S in
  let crowd k e := count (others (large_candidate I p w F (stage x) k)) (sets I e) in
  [seq e <- F | ~~ has (others (taken I p w F x)) (sets I e) &&
                ~~ has (fun c => c.2 <= crowd c.1 e) (caps x)].

(* The free elements after h steps of the stage without the sets B. *)
Definition free_without B w i h := after_steps (step_without B w) i (free_at w i) h.
#[global] Arguments free_without : simpl never.

(* Each of its steps starts where the last one ended. *)
Lemma free_withoutS B w i h :
  free_without B w i h.+1 = step_without B w (free_without B w i h) (step_of i h).
Proof. by []. Qed.

(* There too, an element that is free was free before. *)
Lemma without_earlier B w i g h : g <= h -> {subset free_without B w i h <= free_without B w i g}.
Proof.
move/subnK <-; elim: (h - g) => [|n IH] e //.
by rewrite addSn free_withoutS mem_filter => /andP[_ /IH].
Qed.

(* The two stages agree as long as each set of B is quiet and has a free element. *)
Lemma agreement B w i h :
  (forall S, B S -> quiet w i h S /\ exists2 e, e \in elements I S & e \in free_in w i h) ->
  free_without B w i h = free_in w i h.
Proof.
elim: h => // h IH untouched; rewrite free_withoutS free_inS IH; last first.
  move=> S /untouched[is_quiet [e eS is_free]]; split; first exact: quiet_earlier is_quiet.
  by exists e => //; apply: free_earlier is_free.
apply: eq_in_filter => e is_free; rewrite (@eq_has _ _ (taken I p w (free_in w i h) (step_of i h))).
  rewrite -/(hit _ _ _ _ _ e) /pretends is_free; case missed: hit => //=.
  have [/hasP[S eS /untouched[/allP/(_ e)]]|/hasPn none] := boolP (has B (sets I e)); last first.
    by congr (~~ _); apply: eq_has => c; congr (_ <= _); apply: eq_in_count => S /none ->.
  rewrite -mem_sets pretendedS /pretends_at /pretends is_free missed => /(_ eS) /norP[/= fits _] _.
  rewrite fits; apply: contra fits; apply: sub_has => c /leq_trans; apply.
  by apply: sub_count => S' /andP[].
by move=> S; case: (boolP (B S)) => // /untouched[_ [e' e'S /(not_taken e'S (leqnn _)) ->]].
Qed.

(** Which coins the two stages read. *)

(* The tapes have the same coins for S in stage i + 1; for all sets in the first i stages. *)
Definition same_coins v w i S :=
  (forall k, candidate p v i.+1 k S = candidate p w i.+1 k S) /\
  sampled p v i.+1 S =1 sampled p w i.+1 S.
Definition same_past v w i := forall j S, j < i -> same_coins v w j S.

(* The same sample gives the same count. *)
Lemma same_samples v w F S i :
  sampled p v i S =1 sampled p w i S -> free_samples I p v F S i = free_samples I p w F S i.
Proof. by move=> same; apply: eq_count => e; rewrite same. Qed.

(* A set's own coins decide whether it is a large candidate. *)
Lemma same_candidate v w i S F k : same_coins v w i S ->
  large_candidate I p v F i.+1 k S = large_candidate I p w F i.+1 k S.
Proof. by case=> same /same_samples counts; rewrite /large_candidate /large same counts. Qed.

(* They decide whether a step takes it. *)
Lemma same_taken v w i S F h : same_coins v w i S ->
  taken I p v F (step_of i h) S = taken I p w F (step_of i h) S.
Proof.
by move=> same; rewrite /taken stage_step (same_candidate _ _ same) (same_samples _ same.2).
Qed.

(* A step reads only the coins of its stage. *)
Lemma same_step v w i h F : (forall S, same_coins v w i S) ->
  pretends I p v F (step_of i h) =1 pretends I p w F (step_of i h) /\
  free_after I p v F (step_of i h) = free_after I p w F (step_of i h).
Proof.
move=> same; have hits e : hit I p v F (step_of i h) e = hit I p w F (step_of i h) e.
  by apply: eq_has => S; apply: same_taken.
have pretences e : pretends I p v F (step_of i h) e = pretends I p w F (step_of i h) e.
  rewrite /pretends /crowd hits stage_step; congr [&& _, _ & _]; apply: eq_has => c.
  by congr (_ <= _); apply: eq_count => S; apply: same_candidate.
by split=> //; apply: eq_filter => e; rewrite hits pretences.
Qed.

(* The state between stages depends only on the coins so far. *)
Lemma same_state v w i :
  same_past v w i -> free_at v i = free_at w i /\ unspoiled v i =1 unspoiled w i.
Proof.
elim: i => [//|i IH past]; have [start unspoilt] := IH (fun j S ji => past j S (ltnW ji)).
have step h F := same_step h F (fun S => past i S (leqnn _)).
have frees h : free_in v i h = free_in w i h.
  by elim: h => // h IHh; rewrite !free_inS IHh (step _ _).2.
split=> [|e]; first by rewrite !free_atS.
rewrite !unspoiledS unspoilt; apply: andb_id2r => _; apply: eq_all => S; apply: eq_all => e'.
by congr (~~ _); apply: eq_has => h; rewrite /pretends_at frees (step _ _).1.
Qed.

(* The stage without B reads no coin of B. *)
Lemma same_without B v w i h : same_past v w i -> (forall S, ~~ B S -> same_coins v w i S) ->
  free_without B v i h = free_without B w i h.
Proof.
move=> /same_state[start _] same; elim: h => // h IH; rewrite !free_withoutS IH.
apply: eq_filter => e; rewrite stage_step; congr (~~ _ && ~~ _).
  by apply: eq_has => S; case: (boolP (~~ B S)) => // /same /same_taken ->.
apply: eq_has => c; congr (_ <= _); apply: eq_count => S.
by case: (boolP (~~ B S)) => // /same /same_candidate ->.
Qed.

(** Two families of coins of stage i + 1: the sample of S, and the coins that make the sets of e
    candidates of iteration k. Tossing them again changes nothing else. *)

Definition sample_of i S : pred coin :=
  fun c => if c is inr (j, T, _) then (j == i.+1) && (T == S) else false.
Definition candidacies i k e : pred coin :=
  fun c => if c is inl (j, l, T) then [&& j == i.+1, l == k & T \in sets I e] else false.

Section Resampled.
Variables (i S : nat) (v w : tape).
Hypothesis differ : differ_only (sample_of i S) v w.

(* Another sample of S changes no candidate. *)
Lemma resampled_candidate j k T : candidate p v j k T = candidate p w j k T.
Proof. by congr (_ || _); apply: (@differ (Candidate j k T)). Qed.

(* It changes no coin of another set or stage. *)
Lemma resampled_other j T : (j != i) || (T != S) -> same_coins v w j T.
Proof.
rewrite -negb_and => other; split=> [k|e]; first exact: resampled_candidate.
by congr (_ || _); apply: (@differ (Sample j.+1 T e)).
Qed.

(* It does not change the past. *)
Lemma resampled_past j : j <= i -> same_past v w j.
Proof. by move=> ji l T lj; apply: resampled_other; rewrite ltn_eqF // (leq_trans lj). Qed.
End Resampled.

Section Redrawn.
Variables (i k e : nat) (v w : tape).
Hypothesis differ : differ_only (candidacies i k e) v w.

(* Other candidate coins change no sample. *)
Lemma redrawn_sampled j T : sampled p v j T =1 sampled p w j T.
Proof. by move=> e'; congr (_ || _); apply: (@differ (Sample j T e')). Qed.

(* So they make no set large or small. *)
Lemma redrawn_large F T j : large I p v F T j = large I p w F T j.
Proof. by rewrite /large (same_samples _ (redrawn_sampled _ _)). Qed.

(* They change no candidate of another stage or iteration, nor one without e. *)
Lemma redrawn_candidate j l T : ~~ [&& j == i, l == k & T \in sets I e] ->
  candidate p v j.+1 l T = candidate p w j.+1 l T.
Proof. by move=> other; congr (_ || _); apply: (@differ (Candidate j.+1 l T)). Qed.

(* They do not change the past. *)
Lemma redrawn_past : same_past v w i.
Proof.
move=> j T ji; split=> [l|]; last exact: redrawn_sampled.
by apply: redrawn_candidate; rewrite ltn_eqF.
Qed.
End Redrawn.

(** Given all that does not read them, a set's free samples and an element's crowd are binomial. *)

Definition large_sets w F i e := count (fun S => large I p w F S i.+1) (sets I e).
Definition large_candidates w F i k e := count (large_candidate I p w F i.+1 k) (sets I e).

(* The number of e's large sets does not depend on their candidate coins. *)
Lemma redrawn_large_sets i k e v w F :
  differ_only (candidacies i k e) v w -> large_sets v F i e = large_sets w F i e.
Proof. by move=> differ; apply: eq_count => S; apply: redrawn_large differ _ _ _. Qed.

Local Open Scope ring_scope.
Variable R : realFieldType.
Notation E := (@mean R I given).

(* If F and g ignore the sample of S, then its free samples are binomial. *)
Lemma mean_free_samples i S (F : tape -> seq nat) (g : nat -> tape -> R) : (i < Ls p)%N ->
  ignores (sample_of i S) F -> (forall j, ignores (sample_of i S) (g j)) ->
  E (fun w => g (free_samples I p w (F w) S i.+1) w) =
  E (fun w => Bin (sample_rate p i.+1) (free_part (F w) S) (g^~ w)).
Proof.
move=> iL F_blind g_blind; apply: (@mean_binomial _ _ _ (sample_of i S) (Sample i.+1 S)
  (theta p i.+1 <= sample p)%N _ _ (fun w e => e \in F w)) => //.
- by move=> e e' [].
- exact: undup_uniq.
- move=> e; case: ifP => [/minn_idPl whole|].
    by rewrite /sample_rate /threshold whole divff // pnatr_eq0 expn_eq0.
  rewrite p_in_force /in_force; case: eqP => // _ /negP[].
  by rewrite leq_exp2l // leq_sub2l.
- move=> e eS; rewrite /= !eqxx sample_tossed ?(holder_is_set eS) //.
  by rewrite p_in_force in iL.
- by move=> e v w /F_blind ->.
Qed.

(* If F and g ignore the candidacies of e's sets, then its crowd is binomial. *)
Lemma mean_large_candidates i k e (F : tape -> seq nat) (g : nat -> tape -> R) :
  (i < Ls p)%N -> (0 < k <= Lt p)%N ->
  ignores (candidacies i k e) F -> (forall j, ignores (candidacies i k e) (g j)) ->
  E (fun w => g (large_candidates w (F w) i k e) w) =
  E (fun w => Bin (candidate_rate p k) (large_sets w (F w) i e) (g^~ w)).
Proof.
move=> iL kL F_blind g_blind; apply: (@mean_binomial _ _ _ (candidacies i k e) (Candidate i.+1 k)
  (k == Lt p) _ _ (fun w S => large I p w (F w) S i.+1)) => //.
- by move=> S S' [].
- exact/filter_uniq/iota_uniq.
- move=> S; case: eqP => [->|_]; last by rewrite p_in_force.
  by rewrite /candidate_rate divff // pnatr_eq0 expn_eq0.
- move=> S eS; rewrite p_in_force in iL kL; rewrite /= !eqxx eS candidate_tossed //.
  by move: eS; rewrite mem_filter => /andP[].
- by move=> S v w differ; rewrite (F_blind v w differ) (redrawn_large differ).
Qed.
End Without.
