(* All that the size bound needs of where the guards stand: at most one comes before each
   iteration m, and it caps only iterations k ≥ m, at element_cap·2^(k - m) or more. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop zify.
From SetCover Require Import Spec.Instance Spec.Schedule.
Set Implicit Arguments. Unset Strict Implicit.

(* Algorithm 5 prunes only within its own range. *)
Lemma pruned_within Lt fuel first stop k last :
  first <= stop -> pruned Lt fuel first stop k = Some last -> last <= stop.
Proof.
elim: fuel first stop => //= fuel IH first stop ordered.
by case: ifP => // _; case: ifP => [_ [<-] //|_]; case: ifP => _ /IH; lia.
Qed.

(* The guard before iteration m caps at most Lt iterations k ≥ m, each shifted by k - m or more. *)
Lemma guard_shifts Lt algorithm m guard : 0 < m <= Lt -> guard_before Lt algorithm m = Some guard ->
  size guard.2 <= Lt /\ forall c, c \in guard.2 -> m <= c.1 <= Lt /\ c.1 - m <= c.2.
Proof.
move=> mL; rewrite /guard_before; move: (phase Lt) => T.
have from_m stop (shift : nat -> nat) : stop <= Lt.+1 ->
    (forall k, m <= k < stop -> k - m <= shift k) ->
    let shifts := [seq (k, shift k) | k <- range m stop] in
    size shifts <= Lt /\ forall c, c \in shifts -> m <= c.1 <= Lt /\ c.1 - m <= c.2.
  move=> stopL enough; split=> [|c /mapP[k]]; first by rewrite size_map size_iota; lia.
  by rewrite mem_iota => mk -> /=; split; [|apply: enough]; lia.
case: ifP => _; first by case: ifP => // _ [<-]; apply: (from_m _ (fun=> T)) => [|k]; lia.
case: ifP => // _; case: eqP => [m1 [<-]|_].
  by rewrite -[X in range X]m1; apply: (from_m _ id) => [|k]; lia.
case found: (pruned _ _ _ _ _) => [stop|] // [<-].
by apply: (from_m _ (fun k => k - m)) => //; apply: pruned_within found.
Qed.

Definition in_range p x :=
  [&& 0 < stage x <= Ls p, iteration x <= Lt p & all (fun c => 0 < c.1 <= Lt p) (caps x)].

(* No step of a schedule mentions a stage beyond Ls or an iteration beyond Lt. *)
Lemma schedule_in_range p algorithm : all (in_range p) (schedule p algorithm).
Proof.
have all_blocks (f : nat -> seq step) n :
    (forall j, 0 < j <= n -> all (in_range p) (f j)) ->
    all (in_range p) (flatten (map f (iota 1 n))).
  move=> each; have : all (fun j => 0 < j <= n) (iota 1 n) by apply/allP => j; rewrite mem_iota.
  by elim: (iota 1 n) => //= j l IH /andP[/each here /IH later]; rewrite all_cat here.
apply: (all_blocks) => i iL; apply: all_blocks => k kL; rewrite all_cat /in_range /= iL.
have /andP[_ ->] := kL; case found: guard_before => [[b shifts]|] //=; rewrite iL all_map !andbT.
by apply/allP => -[j shift] /(guard_shifts kL found).2 /=; lia.
Qed.
