(* The cover that the global algorithm returns. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule.

Section Run.
Variables (I : instance) (p : params) (w : tape).

(* One step x, from the free elements F. It reads F, and applies all its effects at once. *)
Section Step.
Variable F : seq nat.
Definition free_samples S i := count (fun e => sampled p w i S e && (e \in F)) (elements I S).
Definition large S i := threshold p i <= free_samples S i.
Definition large_candidate i k S := candidate p w i k S && large S i.

Variable x : step.
Definition taken S :=
  if 0 < iteration x then large_candidate (stage x) (iteration x) S
  else set_guard x && (set_cap p <= free_samples S (stage x)).
Definition hit e := has taken (sets I e).
Definition crowd k e := count (large_candidate (stage x) k) (sets I e).
Definition pretends e := [&& e \in F, ~~ hit e & has (fun c => c.2 <= crowd c.1 e) (caps x)].
Definition free_after := [seq e <- F | ~~ hit e && ~~ pretends e].
End Step.

Fixpoint chosen_from F steps :=
  if steps is x :: later
  then filter (taken F x) (set_ids I) ++ chosen_from (free_after F x) later else [::].

Variable steps : seq step.

(* The free elements after step r, and the sets taken before the clean-up. *)
Definition free r := foldl free_after (element_ids I) (take r steps).
Definition chosen := chosen_from (element_ids I) steps.

(* The clean-up takes the least set of each element that is still uncovered. *)
Definition uncovered (C : seq nat) :=
  [seq e <- element_ids I | ~~ has (fun S => S \in C) (sets I e)].
Definition cleaned_up C := undup (C ++ [seq head 0 (sets I e) | e <- uncovered C]).
Definition cover_by := cleaned_up chosen.
End Run.

Definition cover I p w algorithm := cover_by I (in_force p algorithm) w (schedule p algorithm).
