From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Program Spec.Query Spec.ProbeBound.
From SetCover Require Import Util.Seq Thm.Reach Thm.WithinReach Thm.Recurrence Thm.Ball.

(* For every instance, tape and constants, `contains` probes at most `probe_bound` distinct
   nodes. *)
Theorem contains_probes I p w algorithm S : positive_params p -> within I p ->
  probes I (contains p w algorithm S) <= probe_bound p algorithm.
Proof.
move=> p_positive bounded; apply: leq_trans (size_undup_le (contains_within_reach p_positive)) _.
rewrite leq_min (leq_trans (size_undup _)) ?contains_reach_size //.
exact: (ball_size bounded (@contains_near I p w algorithm S)).
Qed.

(* `covering_set` probes at most `covering_set_bound` distinct nodes. *)
Theorem covering_set_probes I p w algorithm e : positive_params p -> within I p ->
  probes I (covering_set p w algorithm e) <= covering_set_bound p algorithm.
Proof.
move=> p_positive bounded;
  apply: leq_trans (size_undup_le (covering_set_within_reach p_positive)) _.
rewrite leq_min (leq_trans (size_undup _)) ?covering_set_reach_size //.
exact: (ball_size bounded (@covering_set_near I p w algorithm e)).
Qed.
