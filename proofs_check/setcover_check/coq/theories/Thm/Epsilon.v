(* When ε vanishes, and a bound on it that needs only the number of guards. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.SizeBound Util.Inequalities.

(* Only a guard's step guards sets or has caps, and each cap is at least `element_cap`. *)
Lemma count_stage_steps p algorithm (P Q : pred step) :
  (forall k, P (Step 1 k false [::]) = false) ->
  (forall b capped, all (fun c => element_cap p <= c.2) capped ->
     P (Step 1 0 b capped) -> Q (Step 1 0 b capped)) ->
  count P (stage_steps p algorithm 1) <= count Q (stage_steps p algorithm 1).
Proof.
move=> idle PQ; rewrite /stage_steps; elim: (iota _ _) => //= k l IH.
rewrite !count_cat leq_add //= idle leq_add //; case: guard_before => [[b shifts]|] //=.
case holds: (P _) => //; rewrite PQ // all_map.
by apply/allP => c _; rewrite /= leq_pmulr ?expn_gt0.
Qed.

(* The guards that can act are among those that are declared. *)
Lemma acting_are_declared p algorithm : element_guards p algorithm <= declared_guards p algorithm.
Proof. exact: count_stage_steps. Qed.

(* So is a set guard that can act. *)
Lemma set_guards_are_declared p algorithm :
  guards_sets p algorithm -> 0 < declared_guards p algorithm.
Proof. by case/andP=> + _; rewrite has_count => /leq_trans; apply; apply: count_stage_steps. Qed.

(* A stage has a guard before some of its iterations. *)
Lemma declared_guardsE p algorithm :
  declared_guards p algorithm = count (fun k => guard_before (Lt p) algorithm k) (iota 1 (Lt p)).
Proof.
rewrite /declared_guards /stage_steps; have : all (leq 1) (iota 1 (Lt p)).
  by apply/allP => k; rewrite mem_iota => /andP[].
elim: (iota _ _) => //= k l IH /andP[k_gt0 /IH <-]; rewrite !count_cat /= (gtn_eqF k_gt0).
by case: guard_before => [[]|].
Qed.

(* So it has at most Lt guards. *)
Lemma declared_guards_le p algorithm : declared_guards p algorithm <= Lt p.
Proof. by rewrite declared_guardsE (leq_trans (count_size _ _)) ?size_iota. Qed.

(* Algorithms 1 and 2 have none. *)
Lemma no_declared_guards p algorithm : algorithm <= 2 -> declared_guards p algorithm = 0.
Proof. by rewrite declared_guardsE; case: algorithm => [|[|[|]]] // _; apply: count_pred0. Qed.

Local Open Scope ring_scope.
Section Epsilon.
Context {R : realFieldType}.

(* Without guards, ε is 0. *)
Lemma epsilon_for_none p : epsilon_for p false 0 = 0 :> R.
Proof. by rewrite /epsilon_for /element_risk !mul0r addr0 mulr0. Qed.

(* ε grows with the guards. *)
Lemma epsilon_for_grows p (b b' : bool) G G' : positive_params p ->
  (b -> b') -> (G <= G')%N -> epsilon_for p b G <= epsilon_for p b' G' :> R.
Proof.
case/and3P=> s_gt0 t_gt0 _ bb' GG'; apply: ler_wpM2l => //; apply: lerD; apply: ler_wpM2r.
- by rewrite /set_risk.
- by rewrite ler_nat; case: b bb' => // ->.
- by [].
apply: ler_pM => //; first by rewrite ler_nat !leq_mul.
by apply: ler_weXn2l GG'; rewrite ler1n muln_gt0 s_gt0.
Qed.

(* ε is at most what it would be if every guard of the schedule could act. *)
Theorem epsilon_le_declared p algorithm : positive_params p ->
  let G := declared_guards p algorithm in epsilon p algorithm <= epsilon_for p (0 < G)%N G :> R.
Proof.
move=> positive; apply: epsilon_for_grows => //; last exact: acting_are_declared.
exact: set_guards_are_declared.
Qed.

(* Algorithms 1 and 2 have no guard that can act. *)
Lemma unguarded p algorithm : (algorithm <= 2)%N ->
  guards_sets p algorithm = false /\ element_guards p algorithm = 0%N.
Proof.
move/(no_declared_guards p) => none; split.
  by apply/negP => /set_guards_are_declared; rewrite none.
by apply/eqP; rewrite -leqn0 -none acting_are_declared.
Qed.

(* Algorithms 1 and 2 have ε = 0. *)
Theorem epsilon_unguarded p algorithm : (algorithm <= 2)%N -> epsilon p algorithm = 0 :> R.
Proof. by rewrite /epsilon => /(unguarded p)[-> ->]; apply: epsilon_for_none. Qed.

(* Every algorithm has ε = 0 if `set_cap` is above s and `element_cap` above t. *)
Theorem epsilon_out_of_reach p algorithm :
  (s p < set_cap p)%N -> (t p < element_cap p)%N -> epsilon p algorithm = 0 :> R.
Proof.
move=> high_set high_element; rewrite /epsilon /guards_sets leqNgt high_set andbF.
suff /eqP -> : element_guards p algorithm == 0%N by apply: epsilon_for_none.
rewrite -leqn0 -(count_pred0 (stage_steps p algorithm 1)).
apply: count_stage_steps => // b capped /allP high /hasP[c /high /(leq_trans high_element)].
by rewrite ltnNge => /negP.
Qed.

(* The constants in force give the same ε as those declared. *)
Lemma epsilon_in_force p algorithm :
  epsilon (in_force p algorithm) algorithm = epsilon p algorithm :> R.
Proof.
have [->|other] := eqVneq algorithm 1%N; first by rewrite !epsilon_unguarded.
by rewrite /in_force (negbTE other); case: p.
Qed.
End Epsilon.
