(* The form of the steps of `plan`, and that it gives the cover of `schedule`. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Util.Seq Thm.Run.
Set Implicit Arguments. Unset Strict Implicit.

Definition plain x := (0 < iteration x) ==> ~~ set_guard x && (caps x == [::]).

Definition well_formed p (algorithm : nat) x :=
  [&& plain x, 0 < stage x <= Ls p, iteration x <= Lt p,
      (iteration x == 0) ==> (2 < algorithm) & all (fun c => 0 < c.1 <= Lt p) (caps x)].

Lemma pruned_stop n fuel first stop k z :
  first <= stop -> pruned n fuel first stop k = Some z -> z <= stop.
Proof.
elim: fuel first stop => //= fuel IH first stop ordered.
by case: ifP => // _; case: ifP => [_ [<-] //|_]; case: ifP => _ /IH; lia.
Qed.

Lemma guard_before_range n algorithm k b shifts : 0 < k ->
  guard_before n algorithm k = Some (b, shifts) ->
    2 < algorithm /\ all (fun c => 0 < c.1 <= n) shifts.
Proof.
have inside a z (f : nat -> nat) :
    0 < a -> z <= n.+1 -> all (fun c => 0 < c.1 <= n) [seq (j, f j) | j <- range a z].
  by move=> a0 zn; rewrite all_map; apply/allP => j; rewrite mem_iota /=; lia.
rewrite /guard_before => k0; case: eqP => [->|_].
  by case: ifP => // _ [_ <-]; rewrite inside ?geq_minr.
case: eqP => // ->; case: ifP => _; first by case=> _ <-; rewrite inside.
by case E: pruned => [z|] // [_ <-]; rewrite inside // (pruned_stop _ E).
Qed.

(* An iteration has no guard, and only Algorithms 3 and 4 have other steps. *)
Lemma plan_well_formed p algorithm : all (well_formed p algorithm) (plan p algorithm).
Proof.
rewrite /plan all_filter all_map all_flat_map; apply/allP => i;
  rewrite mem_iota add1n ltnS => stage_i.
rewrite all_flat_map; apply/allP => k; rewrite mem_iota add1n ltnS => /andP[k0 kLt].
rewrite all_cat; apply/andP; split; last first.
  by rewrite /= /well_formed /plain /= stage_i kLt eqn0Ngt k0 !implybT.
case E: guard_before => [[b shifts]|] //=; have [guarded inside] := guard_before_range k0 E.
rewrite andbT /well_formed /= stage_i guarded all_filter all_map /=; apply/implyP => _.
by apply: sub_all inside => c /= ->; rewrite implybT.
Qed.

Lemma plan_plain p algorithm r : plain (step_at (plan p algorithm) r).
Proof.
rewrite /step_at; case: (ltnP r.-1 (size (plan p algorithm))) => [inside|/(nth_default _) -> //].
by have /(all_nthP (Step 0 0 false [::]))/(_ _ inside)/andP[] := plan_well_formed p algorithm.
Qed.

(* The last step is iteration Lt of stage Ls. *)
Lemma plan_last p algorithm :
  step_at (plan p algorithm) (size (plan p algorithm)) = Step (Ls p) (Lt p) false [::].
Proof.
have ends n : iota 1 (lg n) = iota 1 (lg n).-1 ++ [:: lg n].
  by rewrite -{1}(prednK (lg_gt0 n)) -[_.-1.+1]addn1 iotaD add1n prednK ?lg_gt0.
rewrite /step_at nth_last /plan /schedule (ends (s p)) map_cat flatten_cat /= cats0.
rewrite {2}/stage_steps (ends (t p)) [map _ (iota _ _ ++ _)]map_cat flatten_cat /= cats0
  {2}/steps_at.
by rewrite !catA map_cat filter_cat last_cat /= /can_act /= lg_gt0.
Qed.

Lemma plan_not_empty p algorithm : 0 < size (plan p algorithm).
Proof. by case: plan (plan_last p algorithm) (lg_gt0 (s p)) => // -[]; rewrite /Ls => <-. Qed.

Section SameCover.
Variables (I : instance) (p : params) (w : tape).
Hypothesis bounded : within I p.

Lemma taken_trimmed F x : taken I p w F (trimmed p x) =1 taken I p w F x.
Proof.
move=> S; rewrite /taken /= -andbA; congr (if _ then _ else _ && _); apply: andb_idl => heavy.
by apply: leq_trans heavy (leq_trans (count_size _ _) (bounded.1 S)).
Qed.

Lemma free_after_trimmed F x : free_after I p w F (trimmed p x) = free_after I p w F x.
Proof.
apply: eq_filter => e; rewrite /pretends /hit (eq_has (taken_trimmed F x)) /=.
congr (_ && ~~ [&& _, _ & _]); rewrite !has_count count_filter; congr (0 < _).
apply: eq_count => c /=; apply: andb_idr => crowded.
by apply: leq_trans crowded (leq_trans (count_size _ _) (bounded.2 e)).
Qed.

Lemma chosen_trimmed F steps :
  chosen_from I p w F (filter can_act (map (trimmed p) steps)) = chosen_from I p w F steps.
Proof.
elim: steps F => //= x later IH F; rewrite -free_after_trimmed -(eq_filter (taken_trimmed F x)).
case: ifPn => [_ /=|/(idle_step I p w F)[none ->]]; first by rewrite IH.
by rewrite (eq_filter none) filter_pred0 IH.
Qed.
End SameCover.

(* Leaving out the guards that cannot act changes no cover. *)
Theorem plan_same_cover I p w algorithm : within I p ->
  cover_by I (in_force p algorithm) w (plan p algorithm) = cover I p w algorithm.
Proof. by move=> bounded; congr cleaned_up; apply: (@chosen_trimmed I (in_force p algorithm)). Qed.
