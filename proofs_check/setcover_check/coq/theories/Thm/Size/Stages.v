(* A run, moment by moment, and the words in which the five lemmas speak of it.

   In this folder i, k and h count what is already done: i stages, and k iterations or h steps of
   the present stage. Step 2k is the guard before iteration k + 1, which is idle if the schedule
   has none there, and step 2k + 1 is that iteration. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Util.Incidence Thm.Run.
From SetCover Require Import Thm.Size.Guards.
Set Implicit Arguments. Unset Strict Implicit.

(* What is fixed throughout. The coins are tossed for the constants that are `given`, and the run
   uses those in force, p. As this is a class, its fields need no argument. (SSReflect's `pose`
   would abstract over it, so the proofs use Coq's own, with parentheses.) *)
Class setting := Setting {
  I : instance;
  given : params;
  algorithm : nat;
  p : params;
  p_in_force : p = in_force given algorithm;
  p_positive : positive_params p;
  I_within : within I p }.

(* The theorems' hypotheses give a setting. *)
Definition setting_of I p algorithm (positive : positive_params p) (bounded : within I p) :=
  @Setting I p algorithm _ erefl (in_force_positive algorithm positive) bounded.

(* The numbers below n + 1 are those below n, and n. *)
Lemma iota_rcons n : iota 0 n.+1 = rcons (iota 0 n) n.
Proof. by rewrite -addn1 iotaD cats1. Qed.

(* `iota 0 n` holds the numbers below n. *)
Lemma in_iota0 j n : (j \in iota 0 n) = (j < n).
Proof. by rewrite mem_iota. Qed.

Section Run.
Context {X : setting}.
Implicit Types (w : tape) (F : seq nat).

(* s and t are positive. *)
Lemma st_gt0 : 0 < s p * t p.
Proof. by rewrite muln_gt0; case/and5P: (@p_positive X) => ->. Qed.

(* So is `sample`. *)
Lemma sample_gt0 : 0 < sample p.
Proof. by case/and5P: (@p_positive X). Qed.

(* So is `set_cap`. *)
Lemma set_cap_gt0 : 0 < set_cap p.
Proof. by case/and5P: (@p_positive X). Qed.

(** The steps of a stage. *)

Definition guards_sets_at k := if guard_before (Lt p) algorithm k.+1 is Some g then g.1 else false.
Definition caps_at k :=
  if guard_before (Lt p) algorithm k.+1 is Some g
  then [seq (c.1, element_cap p * 2 ^ c.2) | c <- g.2] else [::].
Definition guard_step i k := Step i.+1 0 (guards_sets_at k) (caps_at k).
Definition iteration_step i k := Step i.+1 k.+1 false [::].
Definition step_of i h := if odd h then iteration_step i h./2 else guard_step i h./2.
#[global] Arguments step_of : simpl never.

(* The even steps are the guards. *)
Lemma step_even i k : step_of i k.*2 = guard_step i k.
Proof. by rewrite /step_of odd_double doubleK. Qed.

(* The odd steps are the iterations. *)
Lemma step_odd i k : step_of i k.*2.+1 = iteration_step i k.
Proof. by rewrite /step_of /= odd_double /= uphalf_double. Qed.

(* All of them belong to stage i + 1. *)
Lemma stage_step i h : stage (step_of i h) = i.+1.
Proof. by rewrite /step_of; case: odd. Qed.

(* A guard has at most Lt caps, and they double with each iteration that they look ahead. *)
Lemma caps_at_shape m : m < Lt p -> size (caps_at m) <= Lt p /\
  forall c, c \in caps_at m -> m < c.1 <= Lt p /\ element_cap p * 2 ^ (c.1 - m.+1) <= c.2.
Proof.
move=> mL; rewrite /caps_at; case found: guard_before => [g|] //.
have [short shifted] := guard_shifts (m := m.+1) mL found; rewrite size_map.
by split=> // _ /mapP[c /shifted[range shift] ->]; rewrite /= leq_mul // leq_exp2l.
Qed.

(* Counting the guards of the schedule's first stage is counting these. *)
Lemma count_guards (P : pred step) : (forall k, P (Step 1 k false [::]) = false) ->
  count P (stage_steps p algorithm 1) = count (fun k => P (guard_step 0 k)) (iota 0 (Lt p)).
Proof.
move=> idle; rewrite /stage_steps (iotaDl 1 0); elim: (iota 0 _) => //= k l <-.
rewrite !count_cat /guard_step /guards_sets_at /caps_at add1n.
by case: guard_before => [[b shifts]|] /=; rewrite !idle !addn0.
Qed.

(** The free elements after i stages, and after h steps of the next. *)

Fixpoint after_steps (next : seq nat -> step -> seq nat) i F h :=
  if h is g.+1 then next (after_steps next i F g) (step_of i g) else F.
Fixpoint free_at w i :=
  if i is j.+1 then after_steps (free_after I p w) j (free_at w j) (Lt p).*2 else element_ids I.
Definition free_in w i h := after_steps (free_after I p w) i (free_at w i) h.
#[global] Arguments free_in : simpl never.

(* Each step starts where the last one ended. *)
Lemma free_inS w i h : free_in w i h.+1 = free_after I p w (free_in w i h) (step_of i h).
Proof. by []. Qed.

(* So does each stage. *)
Lemma free_atS w i : free_at w i.+1 = free_in w i (Lt p).*2.
Proof. by []. Qed.

(* An element that is free was free before. *)
Lemma free_earlier w i g h : g <= h -> {subset free_in w i h <= free_in w i g}.
Proof.
move/subnK <-; elim: (h - g) => [|n IH] e //.
by rewrite addSn free_inS mem_filter => /andP[_ /IH].
Qed.

(* It was free when the stage started. *)
Lemma free_at_start w i h : {subset free_in w i h <= free_at w i}.
Proof. exact: (free_earlier (leq0n h)). Qed.

(* It is an element of the instance. *)
Lemma free_in_use w i : {subset free_at w i <= element_ids I}.
Proof. by elim: i => [|i IH] e //; rewrite free_atS => /free_at_start /IH. Qed.

(* A set with an element that is still free was not taken. *)
Lemma not_taken w i g h S e : e \in elements I S -> g < h -> e \in free_in w i h ->
  taken I p w (free_in w i g) (step_of i g) S = false.
Proof.
move=> eS gh /(free_earlier gh); rewrite free_inS mem_filter => /andP[/andP[/hasPn missed _] _].
by apply/negbTE/missed; rewrite mem_sets.
Qed.

(** Counts. *)

Definition free_part F S := count (fun e => e \in F) (elements I S).

(* A set has at most s free elements. *)
Lemma free_part_le F S : free_part F S <= s p.
Proof. exact: leq_trans (count_size _ _) (I_within.1 S). Qed.

(* It has at most s free samples. *)
Lemma free_samples_le w F S i : free_samples I p w F S i <= s p.
Proof. exact: leq_trans (count_size _ _) (I_within.1 S). Qed.

(* An element has at most t sets of any kind. *)
Lemma count_sets_le (P : pred nat) e : count P (sets I e) <= t p.
Proof. exact: leq_trans (count_size _ _) (I_within.2 e). Qed.

(* A threshold is at least 1. *)
Lemma threshold_gt0 i : 0 < threshold p i.
Proof. by rewrite leq_min expn_gt0 sample_gt0. Qed.

(* With more free elements, a set has more free samples. *)
Lemma free_samples_mono w F F' S i : (forall e, e \in elements I S -> e \in F -> e \in F') ->
  free_samples I p w F S i <= free_samples I p w F' S i.
Proof. by move=> sub; apply: sub_in_count => e eS /andP[-> /(sub e eS)]. Qed.

(* So a large set stays large. *)
Lemma large_mono w F F' S i : {subset F <= F'} -> large I p w F S i -> large I p w F' S i.
Proof. by move=> sub /leq_trans; apply; apply: free_samples_mono => e _ /sub. Qed.

(* A set with a free sample has a free element. *)
Lemma sample_has_free w F S i : 0 < free_samples I p w F S i ->
  exists2 e, e \in elements I S & e \in F.
Proof. by rewrite -has_count => /hasP[e eS /andP[_ eF]]; exists e. Qed.

(* So has a large set. *)
Lemma large_has_free w F S i : large I p w F S i -> exists2 e, e \in elements I S & e \in F.
Proof. by move/(leq_trans (threshold_gt0 i))/sample_has_free. Qed.

(* Iteration k + 1 takes S. *)
Definition picked w i k S := large_candidate I p w (free_in w i k.*2.+1) i.+1 k.+1 S.

(* It does not, if S has a free element afterwards. *)
Lemma not_picked w i k h S e :
  e \in elements I S -> k.*2.+1 < h -> e \in free_in w i h -> picked w i k S = false.
Proof. by move=> eS kh /(not_taken eS kh); rewrite step_odd. Qed.

(** Pretending, and what it spoils. In the first h steps of a stage, a set is quiet if none of its
    elements pretends, and an element is calm if all its sets are quiet. Between stages, an
    element is unspoiled if it has always been calm, and live if it is also free. A set is clean
    if its elements are unspoiled. *)

Definition pretends_at w i h := pretends I p w (free_in w i h) (step_of i h).
Definition pretended w i h e := has (fun g => pretends_at w i g e) (iota 0 h).
Definition quiet w i h S := all (fun e => ~~ pretended w i h e) (elements I S).
Definition calm w i h e := all (quiet w i h) (sets I e).
Definition unspoiled w i e := all (fun j => calm w j (Lt p).*2 e) (iota 0 i).
Definition live w i e := (e \in free_at w i) && unspoiled w i e.
Definition clean w i S := all (unspoiled w i) (elements I S).

(* An element has pretended if it does so now, or did before. *)
Lemma pretendedS w i h e : pretended w i h.+1 e = pretends_at w i h e || pretended w i h e.
Proof. by rewrite /pretended iota_rcons has_rcons. Qed.

(* It stays unspoiled through a stage in which it is calm. *)
Lemma unspoiledS w i e : unspoiled w i.+1 e = calm w i (Lt p).*2 e && unspoiled w i e.
Proof. by rewrite /unspoiled iota_rcons all_rcons. Qed.

(* A quiet set was quiet before. *)
Lemma quiet_earlier w i g h S : g <= h -> quiet w i h S -> quiet w i g S.
Proof.
move=> gh; apply: sub_all => e; apply: contra.
by rewrite /pretended -(subnKC gh) iotaD has_cat => ->.
Qed.

(* A calm element was calm before. *)
Lemma calm_earlier w i g h e : g <= h -> calm w i h e -> calm w i g e.
Proof. by move=> gh; apply: sub_all => S; apply: quiet_earlier. Qed.

(* A clean set was clean before. *)
Lemma clean_earlier w i j S : i <= j -> clean w j S -> clean w i S.
Proof.
by move=> ij; apply: sub_all => e; rewrite /unspoiled -(subnKC ij) iotaD all_cat => /andP[].
Qed.

(* A live element was live before. *)
Lemma live_earlier w i e : live w i.+1 e -> live w i e.
Proof. by rewrite /live unspoiledS free_atS => /and3P[/free_at_start -> _]. Qed.

(* The sets of a calm element are quiet. *)
Lemma calm_quiet w i h e S : calm w i h e -> e \in elements I S -> quiet w i h S.
Proof. by rewrite -mem_sets => /allP; apply. Qed.

(* A set that ends a stage clean was quiet throughout. *)
Lemma clean_quiet w i S : clean w i.+1 S -> quiet w i (Lt p).*2 S.
Proof.
move/allP=> unspoilt; apply/allP => e eS; have := unspoilt e eS.
by rewrite unspoiledS => /andP[/calm_quiet/(_ eS)/allP/(_ e eS)].
Qed.

(** These steps take the sets that the schedule takes. *)

Section Chosen.
Variable w : tape.
Notation next := (free_after I p w).
Notation chosen_from := (chosen_from I p w).

Let chosen_cat steps later F :
  chosen_from F (steps ++ later) = chosen_from F steps ++ chosen_from (foldl next F steps) later.
Proof. by elim: steps F => //= x steps IH F; rewrite IH catA. Qed.

(* A run of n blocks, where block j + 1 leads from `state j` to `state (j + 1)`. *)
Let blocks (block : nat -> seq step) (state : nat -> seq nat) n :
  (forall j, foldl next (state j) (block j.+1) = state j.+1) ->
  let steps := flatten [seq block j | j <- iota 1 n] in
  foldl next (state 0) steps = state n /\ forall S,
  (S \in chosen_from (state 0) steps) =
  has (fun j => S \in chosen_from (state j) (block j.+1)) (iota 0 n).
Proof.
move=> leads; elim: n => [//|n [reached took]]; rewrite iota_rcons -[in iota 1 _](addn1 n).
rewrite iotaD map_cat flatten_cat /= cats0 foldl_cat chosen_cat reached add1n.
by split=> // S; rewrite has_rcons mem_cat took orbC.
Qed.

Definition takes i k S :=
  (S \in set_ids I) && (taken I p w (free_in w i k.*2) (guard_step i k) S || picked w i k S).

Let one_iteration i k : let steps := steps_at p algorithm i.+1 k.+1 in
  foldl next (free_in w i k.*2) steps = free_in w i k.+1.*2 /\
  forall S, (S \in chosen_from (free_in w i k.*2) steps) = takes i k S.
Proof.
rewrite /takes /picked doubleS !free_inS step_odd step_even /steps_at /guard_step.
rewrite /guards_sets_at /caps_at; case: guard_before => [[b shifts]|] /=.
  by split=> // S; rewrite cats0 mem_cat !mem_filter -andb_orl andbC.
have -> F : next F (Step i.+1 0 false [::]) = F.
  by apply/all_filterP/allP => e _; rewrite /pretends /= !andbF andbT; apply/hasPn.
by split=> // S; rewrite cats0 mem_filter andbC.
Qed.

(* A set is chosen exactly if an iteration of some stage, or the guard before it, takes it. *)
Lemma chosenP S : reflect (exists i k, [/\ i < Ls p, k < Lt p & takes i k S])
  (S \in chosen I p w (schedule p algorithm)).
Proof.
pose proof (fun i => @blocks (steps_at p algorithm i.+1) (fun k => free_in w i k.*2) (Lt p)
  (fun k => (one_iteration i k).1)) as one_stage.
rewrite /chosen (@blocks (stage_steps p algorithm) (free_at w) _ (fun i => (one_stage i).1)).2.
apply: (iffP hasP) => [[i]|[i [k [iL kL took]]]].
  rewrite in_iota0 (one_stage i).2 => iL /hasP[k].
  by rewrite in_iota0 (one_iteration i k).2; exists i, k.
exists i; rewrite ?in_iota0 // (one_stage i).2; apply/hasP.
by exists k; rewrite ?in_iota0 // (one_iteration i k).2.
Qed.
End Chosen.
End Run.
