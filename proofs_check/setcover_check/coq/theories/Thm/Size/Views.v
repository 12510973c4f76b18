(* The two uses of a stage without some sets: without one set, and without the sets of one
   element. Each gives quantities that some coins cannot change, and that are the real ones
   wherever nothing nearby pretends. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Util.Incidence Util.Mean.
From SetCover Require Import Thm.Run Thm.Size.Stages Thm.Size.Without.
Set Implicit Arguments. Unset Strict Implicit.

Section Views.
Context {X : setting}.
Implicit Types v w : tape.

(** The stage without S. Counts only fall, so S is taken at its first turn as a candidate, or
    never. That is its test. It is tested on d elements, which do not depend on its sample, and
    it passes if enough of them are sampled. *)

Definition turn w i S := find (fun k => candidate p w i.+1 k.+1 S) (iota 0 (Lt p)).
Definition tested w i S := free_without (pred1 S) w i (turn w i S).*2.+1.
Definition tested_size w i S := free_part (tested w i S) S.
Definition passes w i S := large I p w (tested w i S) S i.+1.

(* Every set gets a turn, at the latest in the last iteration. *)
Lemma has_turn w i S : has (fun k => candidate p w i.+1 k.+1 S) (iota 0 (Lt p)).
Proof.
apply/hasP; exists (Lt p).-1; first by rewrite in_iota0 ltn_predL lg_gt0.
by rewrite /candidate prednK ?eqxx ?lg_gt0.
Qed.

(* So its turn is an iteration. *)
Lemma turn_lt w i S : turn w i S < Lt p.
Proof. by rewrite -[X in _ < X](size_iota 0) -has_find has_turn. Qed.

(* Its turn comes before the stage ends. *)
Lemma turn_in_stage w i S : (turn w i S).*2.+1 < (Lt p).*2.
Proof. by rewrite -doubleS leq_double turn_lt. Qed.

(* It is a candidate at its turn. *)
Lemma candidate_at_turn w i S : candidate p w i.+1 (turn w i S).+1 S.
Proof. by have := nth_find 0 (has_turn w i S); rewrite nth_iota // turn_lt. Qed.

(* If any iteration takes S, its first turn does. *)
Lemma picked_at_turn w i k S : picked w i k S -> picked w i (turn w i S) S.
Proof.
case/andP=> is_candidate is_large; rewrite /picked /large_candidate candidate_at_turn.
apply: large_mono is_large; apply: free_earlier; rewrite ltnS leq_double leqNgt.
apply: contraL is_candidate => early; have := before_find 0 early.
by rewrite nth_iota ?(ltn_trans early (turn_lt _ _ _)) // => ->.
Qed.

(* The tested elements depend on no sample of S, in this stage or a later one. *)
Lemma tested_ignores i j S : i <= j -> ignores (sample_of j S) (fun w => tested w i S).
Proof.
move=> ij v w differ; rewrite /tested; have -> : turn v i S = turn w i S.
  by apply: eq_find => k; apply: resampled_candidate differ _ _ _.
apply: same_without => [|T other]; first exact: (resampled_past differ).
by apply: (resampled_other differ); apply/orP; right.
Qed.

(* For a quiet set that still has a free element at its turn, the test is the real one. *)
Lemma tested_real w i S e : quiet w i (Lt p).*2 S -> e \in elements I S ->
  e \in free_in w i (turn w i S).*2.+1 -> tested w i S = free_in w i (turn w i S).*2.+1.
Proof.
move=> is_quiet eS is_free; apply: agreement => _ /eqP ->; split; last by exists e.
exact: quiet_earlier (ltnW (turn_in_stage w i S)) is_quiet.
Qed.

(* If a quiet set keeps a free element, it has failed a test that included this element. *)
Lemma survivor w i S e : quiet w i (Lt p).*2 S -> e \in elements I S -> e \in free_at w i.+1 ->
  e \in tested w i S /\ ~~ passes w i S.
Proof.
rewrite free_atS => is_quiet eS survives.
have is_free := free_earlier (ltnW (turn_in_stage w i S)) survives.
rewrite /passes (tested_real is_quiet eS is_free); split=> //.
have := not_picked eS (turn_in_stage w i S) survives.
by rewrite /picked /large_candidate candidate_at_turn /= => ->.
Qed.

(* A set is good if an iteration takes it, and it ends that stage clean. *)
Definition good w i S := clean w i.+1 S && picked w i (turn w i S) S.

(* A good set's test is the real one. *)
Lemma good_tested w i S : good w i S -> tested w i S = free_in w i (turn w i S).*2.+1.
Proof.
case/and3P=> /clean_quiet is_quiet _ /large_has_free[e eS is_free].
exact: tested_real is_quiet eS is_free.
Qed.

(* So a good set passes. *)
Lemma good_passes w i S : good w i S -> passes w i S.
Proof. by move=> is_good; rewrite /passes good_tested //; case/and3P: is_good. Qed.

(** The stage without the sets of e. Its rivals are those that are large there just before
    iteration k + 1, and its takers the rivals that are candidates of that iteration. *)

Definition apart w i k e := free_without (fun S => S \in sets I e) w i k.*2.+1.
Definition rivals w i k e := large_sets w (apart w i k e) i e.
Definition takers w i k e := large_candidates w (apart w i k e) i k.+1 e.

(* This stage depends on no candidate coin of e's sets. *)
Lemma apart_ignores i k l e : ignores (candidacies i l e) (fun w => apart w i k e).
Proof.
move=> v w differ; apply: same_without => [|S /negbTE other]; first exact: redrawn_past differ.
split=> [m|]; last exact: redrawn_sampled differ _ _.
by apply: (redrawn_candidate differ); rewrite other !andbF.
Qed.

(* Nor do the rivals. *)
Lemma rivals_ignores i k l e : ignores (candidacies i l e) (fun w => rivals w i k e).
Proof.
by move=> v w differ; rewrite /rivals (apart_ignores k differ) (redrawn_large_sets _ differ).
Qed.

(* The takers depend on none of a later iteration. *)
Lemma takers_ignores i k l e : k.+1 < l -> ignores (candidacies i l e) (fun w => takers w i k e).
Proof.
move=> kl v w differ; rewrite /takers (apart_ignores k differ); apply: eq_count => S.
by rewrite /large_candidate (redrawn_large differ) (redrawn_candidate differ) // (ltn_eqF kl) andbF.
Qed.

(* While e is calm and free, this stage is the real one. *)
Lemma apart_real w i k h e : calm w i h e -> e \in free_in w i h -> k.*2.+1 <= h ->
  apart w i k e = free_in w i k.*2.+1.
Proof.
move=> is_calm is_free kh; apply: agreement => S; rewrite mem_sets => eS.
split; first exact: quiet_earlier kh (calm_quiet is_calm eS).
by exists e => //; apply: free_earlier is_free.
Qed.

(* So until then e has had no takers. *)
Lemma no_takers w i k h e :
  calm w i h e -> e \in free_in w i h -> k.*2.+1 < h -> takers w i k e = 0.
Proof.
move=> is_calm is_free kh; rewrite /takers (apart_real is_calm is_free (ltnW kh)).
rewrite -(count_pred0 (sets I e)); apply: eq_in_count => S; rewrite mem_sets => eS.
exact: not_picked eS kh is_free.
Qed.
End Views.
