(* Each oracle answers what the global run does. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.Query.
From SetCover Require Import Util.Seq Thm.Run Thm.Plan Thm.Programs.
Set Implicit Arguments. Unset Strict Implicit.

Section Oracles.
Variables (I : instance) (p : params) (w : tape) (steps : seq step).
Hypothesis p_positive : positive_params p.
Notation F := (free I p w steps).
Notation after := (Oracle.after p w steps).
Notation next r := (step_at steps r.+1).

Lemma enough_correct r oracle S i needed :
  (forall e, e \in element_ids I -> answer I (oracle e) = (e \in F r)) ->
  answer I (Oracle.enough p w oracle S i needed) = (needed <= free_samples I p w (F r) S i).
Proof.
move=> correct; rewrite answer_among; congr (_ <= _); apply: eq_in_count => e /member_is_element eI.
by rewrite answer_both correct.
Qed.

Lemma hit_by_coins_correct r e : by_coins p (next r) -> e \in F r ->
  answer I (Oracle.hit_by_coins p w (next r) e) = hit I p w (F r) (next r) e.
Proof. by move=> coins is_free; rewrite answer_among -has_count hit_by_coinsE. Qed.

Definition correct_after r :=
  (forall e, e \in element_ids I -> answer I (Oracle.free (after r) e) = (e \in F r)) /\
  (forall S i n, answer I (Oracle.holds (after r) S i n) = (n <= free_samples I p w (F r) S i)).

Section Step.
Variable r : nat.
Hypothesis before : correct_after r.

Lemma large_correct S i : answer I (Oracle.large p w steps r (after r) S i) = large I p w (F r) S i.
Proof.
rewrite /Oracle.large; case: ltnP => late; first exact: before.2.
rewrite answer_among -has_count last_stage_large //; apply: eq_in_has => e /member_is_element eI.
rewrite answer_both before.1 //; apply: andb_idl => is_free.
rewrite answer_no answer_at_least -has_count -all_predC all_filter.
apply: (@all_take _ (Step 0 0 false [::])) => q qr _; apply/implyP => coins.
have := free_earlier qr is_free; rewrite freeS mem_free_after => /and3P[was_free missed _].
by rewrite -hit_by_coins_correct in missed.
Qed.

Lemma large_candidate_correct k S : answer I (Oracle.large_candidate p w steps r (after r) k S)
  = large_candidate I p w (F r) (stage (next r)) k S.
Proof. by rewrite answer_both large_correct. Qed.

Lemma joins_correct S :
  answer I (Oracle.joins p w steps r (after r) S) = taken I p w (F r) (next r) S.
Proof.
rewrite /Oracle.joins /taken; case: ifP => _; first exact: large_candidate_correct.
by rewrite answer_both before.2.
Qed.

Lemma hit_correct e : e \in F r ->
  answer I (Oracle.hit p w steps r (after r) e) = hit I p w (F r) (next r) e.
Proof.
rewrite /Oracle.hit; case: ifP => [|_ _]; first exact: hit_by_coins_correct.
by rewrite answer_among -has_count (eq_has joins_correct).
Qed.

Lemma pretends_correct e : e \in element_ids I ->
  answer I (Oracle.pretends p w steps r (after r) e) = pretends I p w (F r) (next r) e.
Proof.
move=> eI; rewrite 2!answer_both answer_no before.1 //; apply: andb_id2l => is_free.
rewrite hit_correct // answer_at_least -has_count; congr (_ && _); apply: eq_has => c.
by rewrite answer_among (eq_count (large_candidate_correct c.1)).
Qed.

Lemma still_free_correct e : e \in element_ids I ->
  answer I (Oracle.still_free p w steps r (after r) e) = (e \in F r.+1).
Proof.
move=> eI; rewrite 2!answer_both 2!answer_no before.1 // pretends_correct // freeS mem_free_after.
by apply: andb_id2l => /hit_correct ->.
Qed.
End Step.

(* After every step, `free` and `holds` are right. *)
Lemma after_correct r : correct_after r.
Proof.
elim: r => [|r IH].
  have start e : e \in element_ids I -> true = (e \in F 0) by rewrite free0.
  by split=> // S i n; apply: enough_correct.
split=> [|S i n]; first exact: still_free_correct.
rewrite answer_both IH.2 (enough_correct _ _ _ (still_free_correct IH)).
by apply: andb_idl => /leq_trans; apply; apply: free_samples_fall.
Qed.

Lemma chosen_correct S : answer I (Oracle.chosen p w steps S) = (S \in chosen I p w steps).
Proof.
rewrite answer_at_least -has_count mem_chosen //; apply: eq_has => r.
exact: joins_correct (after_correct r) S.
Qed.

Hypothesis not_empty : 0 < size steps.
Hypothesis last_step : step_at steps (size steps) = Step (Ls p) (Lt p) false [::].
Let guarded := [seq r <- iota 0 (size steps) | caps (next r) != [::]].

(* The last step makes every set a candidate, and so covers every free element. *)
Lemma nothing_stays_free e : e \notin F (size steps).
Proof.
rewrite -(prednK not_empty) freeS prednK // last_step mem_free_after.
apply/negP => /and3P[is_free]; rewrite hit_by_coinsE // /by_coins /= ?eqxx ?lg_gt0 // => /hasP[].
exists (head 0 (sets I e)); last by rewrite /candidate eqxx.
by rewrite mem_sets least_set_holds // (free_is_element is_free).
Qed.

(* So only an element that pretended needs the clean-up. *)
Lemma uncovered_pretended e : e \in uncovered I (chosen I p w steps) ->
  has (fun r => pretends I p w (F r) (next r) e) guarded.
Proof.
rewrite mem_filter => /andP[missed eI]; apply: contraR (nothing_stays_free e) => /hasPn never.
elim: {-2}(size steps) (leqnn (size steps)) => [|r IH inside]; first by rewrite free0.
have is_step : r \in iota 0 (size steps) by rewrite mem_iota.
rewrite freeS mem_free_after (IH (ltnW inside)) /=; apply/andP; split.
  by apply: contra missed; apply: sub_has => S ?; rewrite mem_chosen //; apply/hasP; exists r.
have [no_caps|capped] := eqVneq (caps (next r)) [::]; first by rewrite /pretends no_caps !andbF.
by apply: never; rewrite mem_filter capped.
Qed.

Lemma uncovered_correct e : e \in element_ids I ->
  answer I (Oracle.uncovered p w steps e) = (e \in uncovered I (chosen I p w steps)).
Proof.
move=> eI; rewrite -[RHS](andb_idl (@uncovered_pretended e)) mem_filter eI andbT.
rewrite answer_both answer_no answer_at_least answer_among -!has_count (eq_has chosen_correct).
by congr (_ && _); apply: eq_has => r; apply: (pretends_correct (after_correct r)).
Qed.

Lemma in_cover_correct S : answer I (Oracle.in_cover p w steps S) = (S \in cover_by I p w steps).
Proof.
rewrite answer_either chosen_correct mem_undup mem_cat; congr (_ || _).
rewrite answer_both answer_among -has_count.
rewrite (@eq_in_has _ _ (fun e => (head 0 (sets I e) == S) && (e \in uncovered I (chosen I p w
  steps)))).
  apply/andP/mapP => [[_ /hasP[e _ /andP[/eqP <- missed]]]|[e missed ->]]; first by exists e.
  split; first by move: (uncovered_pretended missed); rewrite /guarded /=; case: filter.
  apply/hasP; exists e; last by rewrite eqxx.
  by apply: least_set_holds; move: missed; rewrite mem_filter => /andP[].
by move=> e /member_is_element /uncovered_correct <-; apply: answer_both.
Qed.

Lemma first_in_cover_correct found : answer I (Oracle.first_in_cover p w steps found)
  = ohead [seq S <- found | S \in cover_by I p w steps].
Proof. by elim: found => //= S rest IH; rewrite answer_bind in_cover_correct; case: ifP. Qed.
End Oracles.

(* For every instance, tape and constants, `contains` answers membership in the global cover. *)
Theorem contains_correct I p w algorithm S : positive_params p -> within I p ->
  answer I (contains p w algorithm S) = (S \in cover I p w algorithm).
Proof.
move=> /(in_force_positive algorithm) p_positive /plan_same_cover <-.
by apply: in_cover_correct; rewrite ?plan_not_empty ?plan_last.
Qed.

(* `covering_set` answers the least set of the global cover that holds the element. *)
Theorem covering_set_correct I p w algorithm e : positive_params p -> within I p ->
  answer I (covering_set p w algorithm e) = ohead [seq S <- sets I e | S \in cover I p w algorithm].
Proof.
move=> /(in_force_positive algorithm) p_positive /plan_same_cover <-.
by apply: first_in_cover_correct; rewrite ?plan_not_empty ?plan_last.
Qed.
