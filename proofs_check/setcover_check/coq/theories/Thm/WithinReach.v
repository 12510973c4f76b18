(* The oracles probe only the nodes of Reach.v. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.Query.
From SetCover Require Import Spec.ProbeBound Util.Seq Thm.Run Thm.Plan Thm.Programs Thm.Consistent.
From SetCover Require Import Thm.Reach.
Set Implicit Arguments. Unset Strict Implicit.

Section Oracles.
Variables (I : instance) (p : params) (w : tape) (steps : seq step) (X : pred node).
Hypotheses (p_positive : positive_params p) (steps_plain : forall r, plain (step_at steps r)).
Notation F := (free I p w steps).
Notation after := (Oracle.after p w steps).
Notation next r := (step_at steps r.+1).
Notation reach := (reach I p w steps).
Notation whole_count r := (whole_count I p w (reach r)).
Notation stays := (stays I X).
Let correct := after_correct I w steps p_positive.

Lemma whole_countP r S i : all X (whole_count r S i) ->
  X (Set_ S) /\ forall e, e \in elements I S -> sampled p w i S e -> all X (reach r e).
Proof.
rewrite /= all_flat_map all_filter => /andP[XS /allP each].
by split=> // e /each /implyP.
Qed.

Definition free_stays r :=
  forall e, e \in element_ids I -> all X (reach r e) -> stays (Oracle.free (after r) e).

Lemma enough_stays r S i n : free_stays r -> all X (whole_count r S i) ->
  stays (Oracle.enough p w (Oracle.free (after r)) S i n).
Proof.
move=> free_ok /whole_countP[XS each]; apply: stays_among => // e eS.
by apply: stays_both => // /(each e eS); apply: free_ok (member_is_element eS).
Qed.

Lemma holds_stays r S i n : r <= size steps -> (forall q, q <= r -> free_stays q) ->
  all X (whole_count r S i) -> stays (Oracle.holds (after r) S i n).
Proof.
elim: r => [|r IH] inside free_ok paid; have last :=
  enough_stays n (free_ok _ (leqnn _)) paid => //.
apply: stays_both => //; apply: IH (ltnW inside) _ _ => [q /leqW /free_ok //|].
exact: all_subset (whole_count_grows (leqnSn r) inside) paid.
Qed.

(* A set that is small at some step costs no more than that step. *)
Lemma holds_stays_until_small r S i : r <= size steps -> (forall q, q <= r -> free_stays q) ->
  all X (whole_count (stops I p w F S i r) S i) ->
    stays (Oracle.holds (after r) S i (threshold p i)).
Proof.
elim: r => [|r IH] inside free_ok; first exact: holds_stays.
have [is_large|small] := boolP (large I p w (F r) S i).
  rewrite /stops hasNfind ?size_iota; first exact: holds_stays.
  by apply/hasPn => q; rewrite mem_iota negbK add0n ltnS => /large_earlier; apply.
rewrite (stops_small (leqnSn r) small) => paid; apply: stays_both.
  by apply: IH (ltnW inside) _ paid => q /leqW /free_ok.
by rewrite (correct r).2 => /(negP small).
Qed.

Section Step.
Variable r : nat.
Hypotheses (inside : r < size steps) (free_ok : forall q, q <= r -> free_stays q).

Lemma large_stays S i : all X (whole_count r S i) -> stays (Oracle.large p w steps r (after r) S i).
Proof.
rewrite /Oracle.large; case: ltnP => late; first exact: holds_stays (ltnW inside) _.
case/whole_countP=> XS each; apply: stays_among => // e eS; have eI := member_is_element eS.
have paid := each e eS (last_stage_samples w p_positive S e late).
apply: stays_both => [|_]; last exact: free_ok.
rewrite stays_no stays_at_least all_filter; apply: (@all_take _ (Step 0 0 false [::])) => q qr _.
apply/implyP => _; apply: stays_among => //; apply: (allP paid).
exact: reach_self (leq_trans _ qr) (ltnW inside) eI.
Qed.

Lemma joins_stays S : all X (whole_count r S (stage (next r))) ->
  stays (Oracle.joins p w steps r (after r) S).
Proof.
move=> paid; rewrite /Oracle.joins; case: ifP => _; apply: stays_both => // _.
  exact: large_stays.
exact: holds_stays (ltnW inside) _ _.
Qed.

Section Survivor.
Variable e : nat.
Hypotheses (is_free : e \in F r) (paid : all X (reach r.+1 e)).
Let Xe : X (Element e) := allP paid _ (reach_self p w (ltn0Sn r) inside (free_is_element is_free)).

Lemma large_candidate_stays k S : S \in sets I e -> ~~ by_coins p (next r) ->
  k \in iterations_of (next r) -> stays (Oracle.large_candidate p w steps r (after r) k S).
Proof.
move=> eS counts kx; apply: stays_both => // drawn.
have := all_subset (candidate_in_reach inside is_free eS counts kx drawn) paid.
case: (ltnP (stage (next r)) (Ls p)) => [early|late].
  by rewrite /Oracle.large early; apply: holds_stays_until_small (ltnW inside) _.
rewrite stops_large; first exact: large_stays.
by rewrite last_stage_large //; apply/hasP; exists e; rewrite -?mem_sets.
Qed.

Lemma hit_stays : stays (Oracle.hit p w steps r (after r) e).
Proof.
rewrite /Oracle.hit; case: ifPn => counts; apply: stays_among => // S eS.
rewrite /Oracle.joins; case: ifP => iterates.
  by apply: large_candidate_stays; rewrite // /iterations_of iterates mem_head.
apply: stays_both => // guards_sets; apply: holds_stays (ltnW inside) _ _ => //.
have := all_subset (added_in_reach inside is_free eS) paid.
by rewrite /added (negbTE counts) ifT.
Qed.

Lemma over_cap_stays c : c \in caps (next r) ->
  stays (among (Element e) c.2 (Oracle.large_candidate p w steps r (after r) c.1)).
Proof.
case/(caps_in_guard p (steps_plain _)) => counts kx.
by apply: stays_among => // S eS; apply: large_candidate_stays.
Qed.
End Survivor.

Lemma while_free_stays e (rest : program bool) : e \in element_ids I -> all X (reach r.+1 e) ->
  (e \in F r -> stays rest) ->
  stays (both (Oracle.free (after r) e) (both (no (Oracle.hit p w steps r (after r) e)) rest)).
Proof.
move=> eI paid rest_ok; apply: stays_both.
  exact: free_ok (all_subset (reach_grows (leqnSn r) inside) paid).
rewrite (correct r).1 // => is_free.
by apply: stays_both => [|_]; rewrite ?stays_no ?hit_stays ?rest_ok.
Qed.

Lemma pretends_stays e : e \in element_ids I -> all X (reach r.+1 e) ->
  stays (Oracle.pretends p w steps r (after r) e).
Proof.
move=> eI paid; apply: while_free_stays => // is_free.
by rewrite stays_at_least; apply/allP => c; apply: over_cap_stays.
Qed.
End Step.

(* "Is e free after step r?" probes only `reach r e`. *)
Lemma free_within_reach r : r <= size steps -> forall q, q <= r -> free_stays q.
Proof.
elim: r => [_ [] //|r IH inside q]; have free_ok := IH (ltnW inside).
rewrite leq_eqVlt ltnS => /orP[/eqP -> e eI paid|/free_ok //].
by apply: while_free_stays => // _; rewrite stays_no pretends_stays.
Qed.

Lemma chosen_stays S :
  all X (chosen_reach I p w steps reach S) -> stays (Oracle.chosen p w steps S).
Proof.
move=> paid; rewrite stays_at_least; apply/allP => r; rewrite mem_iota => /= inside.
apply: (joins_stays inside (free_within_reach (ltnW inside))).
have before_last : r <= (size steps).-1 by rewrite -ltnS (ltn_predK inside).
have /whole_countP[XS each] := all_subset (whole_count_grows before_last (leq_pred _)) paid.
rewrite /= XS all_flat_map; apply/allP => e; rewrite mem_filter => /andP[_ eS].
by rewrite each // last_stage_samples.
Qed.

Lemma in_cover_stays S :
  all X (in_cover_reach I p w steps reach S) -> stays (Oracle.in_cover p w steps S).
Proof.
rewrite all_cat => /andP[paid rest]; apply: stays_either; first exact: chosen_stays.
apply: stays_both; rewrite //= -has_filter => /hasP[g]; rewrite mem_iota => /= g_inside capped.
have guard_gt0 := leq_trans (ltn0Sn _) (last_guard_ge g_inside capped).
move: rest; rewrite eqn0Ngt guard_gt0 all_flat_map => /allP each.
apply: stays_among => [|e eS]; first by case/andP: paid.
have eI := member_is_element eS; have := each e eS.
rewrite all_cat all_flat_map => /andP[pretended /allP sets_paid].
have Xe := allP pretended _ (reach_self p w guard_gt0 (last_guard_le _ _) eI).
rewrite stays_probe Xe; apply: stays_both => // _; apply: stays_both => [|_].
  rewrite stays_at_least; apply/allP => r; rewrite mem_filter mem_iota => /= /andP[r_capped inside].
  apply: (pretends_stays inside (free_within_reach (ltnW inside)) eI).
  exact: all_subset (reach_grows (last_guard_ge inside r_capped) (last_guard_le _ _)) pretended.
by rewrite stays_no; apply: stays_among => // A /sets_paid /chosen_stays.
Qed.

Lemma first_in_cover_stays found : all X (flatten (map (in_cover_reach I p w steps reach) found)) ->
  stays (Oracle.first_in_cover p w steps found).
Proof.
rewrite all_flat_map; elim: found => // S rest IH /andP[/in_cover_stays first /IH later].
by rewrite stays_bind first; case: (answer _ _).
Qed.
End Oracles.

(* `contains` probes only the nodes that the bound pays for. *)
Theorem contains_within_reach I p w algorithm S : positive_params p ->
  {subset probed I (contains p w algorithm S) <= contains_reach I p w algorithm S}.
Proof.
move=> /(in_force_positive algorithm) p_positive; apply/allP.
by apply: (in_cover_stays p_positive (plan_plain p algorithm)); apply/allP.
Qed.

(* So does `covering_set`. *)
Theorem covering_set_within_reach I p w algorithm e : positive_params p ->
  {subset probed I (covering_set p w algorithm e) <= covering_set_reach I p w algorithm e}.
Proof.
move=> /(in_force_positive algorithm) p_positive v; rewrite !inE => /orP[-> //|known].
apply/orP; right; move: v known; apply/allP.
by apply: (first_in_cover_stays p_positive (plan_plain p algorithm)); apply/allP.
Qed.
