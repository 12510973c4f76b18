(* Each name of symbolic/any_size/contracts.py, read as the part of Spec/ that it stands for.
   The contracts range over all integers. A negative id is read as one that is not in use. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.Query.

(* What z3 may assume of the value of a quantifier, a size or a minimum. *)
Definition is_exists (P : Z -> bool) (b : bool) := b <-> exists x, P x.
Definition is_size (P : Z -> bool) (n : Z) :=
  exists l, [/\ List.NoDup l, forall x, List.In x l <-> P x & n = Z.of_nat (length l)].
Definition is_least (P : Z -> bool) (n : Z) := forall x, P x -> P n /\ Z.le n x.

Class run := Run { I : instance; given : params; w : tape; number : nat }.

Section Model.
Context {this : run}.
Notation nat_of := Z.to_nat.
Notation int := Z.of_nat.

Definition p := in_force given number.
Definition steps := plan given number.
Definition step_of r := step_at steps (nat_of r).
Definition F r := free I p w steps (nat_of r).
Definition result := cover I given w number.
Definition before_clean_up := chosen I p w steps.

Definition id_or spare x := if Z.ltb x 0 then spare else nat_of x.
Definition set_id := id_or (size I).
Definition element_id := id_or (sumn (element_ids I)).+1.
Definition members S := elements I (set_id S).
Definition holders e := sets I (element_id e).

Local Open Scope Z_scope.

(* What is given. *)
Definition s := int (s given).
Definition t := int (t given).
Definition Ls := int (Ls given).
Definition Lt := int (Lt given).
Definition N := int (size steps).
Definition algorithm := int number.
Definition sample := int (sample given).
Definition set_cap := int (set_cap given).
Definition is_set S := set_id S \in set_ids I.
Definition is_element e := element_id e \in element_ids I.
Definition contains S e := element_id e \in members S.
Definition candidate_coin i k S := candidate_coin w (nat_of i) (nat_of k) (set_id S).
Definition sample_coin i S e := sample_coin w (nat_of i) (set_id S) (element_id e).
Definition theta i := int (theta given (nat_of i)).
Definition is_step r := (1 <=? r) && (r <=? N).
Definition stage r := int (stage (step_of r)).
Definition iteration r := int (iteration (step_of r)).
Definition set_guard r := set_guard (step_of r).
Definition capped r k := nat_of k \in unzip1 (caps (step_of r)).
Definition cap_in (l : seq (nat * nat)) k := head O [seq c.2 | c <- l & c.1 == k].
Definition cap r k := int (cap_in (caps (step_of r)) (nat_of k)).

(* What is assumed of it. *)
Definition between low x high := (low <=? x) && (x <=? high).
Definition contains_assumed S e := contains S e ==> is_set S && is_element e.
Definition theta_assumed i := between 1 i Ls ==> between 1 (theta i) (theta 1).
Definition stage_assumed r := between 1 r N ==> between 1 (stage r) Ls.
Definition iteration_assumed r := between 1 r N ==>
  (iteration r =? 0) && (2 <? algorithm) || between 1 (iteration r) Lt && ~~ set_guard r.
Definition capped_assumed r k :=
  between 1 r N && capped r k ==> (iteration r =? 0) && between 1 k Lt.
Definition GIVEN := [&& 1 <=? s, 1 <=? t, 1 <=? Ls, 1 <=? Lt, 1 <=? N, 1 <=? sample, 1 <=? set_cap,
  between 1 algorithm 4, theta Ls =? 1, stage N =? Ls & iteration N =? Lt].
Definition size_in_within_s S := int (size (members S)).
Definition size_in_within_t e := int (size (holders e)).
Definition within_s S := size_in_within_s S <=? s.
Definition within_t e := size_in_within_t e <=? t.

(* The state after step r. *)
Definition sample_in_force := int (Instance.sample p).
Definition candidate i k S := candidate p w (nat_of i) (nat_of k) (set_id S).
Definition sampled i S e := sampled p w (nat_of i) (set_id S) (element_id e).
Definition threshold i := int (threshold p (nat_of i)).
Definition count S i r := int (free_samples I p w (F r) (set_id S) (nat_of i)).
Definition large S i r := large I p w (F r) (set_id S) (nat_of i).
Definition large_candidate S k r :=
  large_candidate I p w (F (r - 1)) (Schedule.stage (step_of r)) (nat_of k) (set_id S).
Definition taken S r := taken I p w (F (r - 1)) (step_of r) (set_id S).
Definition hit e r := hit I p w (F (r - 1)) (step_of r) (element_id e).
Definition crowd e k r := int (crowd I p w (F (r - 1)) (step_of r) (nat_of k) (element_id e)).
Definition pretends e r := pretends I p w (F (r - 1)) (step_of r) (element_id e).
Definition free e r := element_id e \in F r.
Definition chosen S r := has (fun q => taken S (int q)) (iota 1 (nat_of r)).

(* The clean-up, and the result. *)
Definition uncovered e := element_id e \in uncovered I before_clean_up.
Definition in_cover S := set_id S \in result.
Definition covering_set e := int (head O [seq S <- holders e | S \in result]).

(* The quantifiers inside those definitions. *)
Definition exists_in_is_element := is_element.
Definition size_in_count := count.
Definition exists_in_hit := hit.
Definition size_in_crowd := crowd.
Definition exists_in_pretends e r := has
  (fun c => leq c.2 (Global.crowd I p w (F (r - 1)) (step_of r) c.1 (element_id e)))
  (caps (step_of r)).
Definition exists_in_chosen := chosen.
Definition exists_in_uncovered e := has (fun S => S \in before_clean_up) (holders e).
Definition least_in_in_cover e := int (head O (holders e)).
Definition exists_in_in_cover S :=
  has (fun e => (e \in Global.uncovered I before_clean_up) && (S =? int (head O (sets I e))))
    (members S).
Definition least_in_covering_set := covering_set.
Definition least_in_covering_set_answers := covering_set.

(* What the programs of Spec/Query.v answer, and when they may be asked. *)
Definition after r := Oracle.after p w steps (nat_of r).
Definition joins_answers S r :=
  answer I (Oracle.joins p w steps (nat_of (r - 1)) (after (r - 1)) (set_id S)).
Definition hit_answers e r :=
  answer I (Oracle.hit p w steps (nat_of (r - 1)) (after (r - 1)) (element_id e)).
Definition unspecified := hit_answers.
Definition pretends_answers e r :=
  answer I (Oracle.pretends p w steps (nat_of (r - 1)) (after (r - 1)) (element_id e)).
Definition free_answers e r := answer I (Oracle.free (after r) (element_id e)).
Definition holds_answers S i n r :=
  answer I (Oracle.holds (after r) (set_id S) (nat_of i) (nat_of n)).
Definition large_answers S i r :=
  answer I (Oracle.large p w steps (nat_of r) (after r) (set_id S) (nat_of i)).
Definition chosen_answers S := answer I (Oracle.chosen p w steps (set_id S)).
Definition uncovered_answers e := answer I (Oracle.uncovered p w steps (element_id e)).
Definition in_cover_answers S := answer I (Query.contains given w number (set_id S)).
Definition covering_set_answers e :=
  if answer I (Query.covering_set given w number (element_id e)) is Some A then int A else -1.

Definition joins_requires S r := is_set S && between 1 r N.
Definition hit_requires e r := is_element e && between 1 r N.
Definition pretends_requires := hit_requires.
Definition free_requires e r := is_element e && between 0 r N.
Definition holds_requires S i (n : Z) r := [&& is_set S, between 1 i Ls & between 0 r N].
Definition large_requires S i r := [&& is_set S, between 1 i Ls & between 0 r N].
Definition chosen_requires := is_set.
Definition uncovered_requires := is_element.
Definition in_cover_requires := is_set.
Definition covering_set_requires := is_element.
End Model.
