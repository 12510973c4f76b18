(* A twin of Spec/ProbeBound.v that rounds, and what a row of the table of `probe_bound` says. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.ProbeBound Tie.Binary Tie.Floats.
Set Implicit Arguments. Unset Strict Implicit.

Section Twin.
Variables (b : binary_params) (up : bool) (bits : N).
Notation p := (unary b).
Notation near := (near up).
Notation "f [+] g" := (plus up f g) (at level 50, left associativity).
Notation "f [*] k" := (times up bits f k) (at level 40, left associativity).
Definition one : float := (1, 0)%num.

Lemma near_one : near 1 one. Proof. exact: (near_exact up 1). Qed.
Lemma near_by x f n k : N.to_nat k = n -> near x f -> near (x * n) (f [*] k).
Proof. by move=> <-; apply: near_times. Qed.

Definition as_step (x : nat * line) := in_stage x.1 x.2.

(* `counted`, from the caps so far in the step's stage. *)
Definition bin_room (so_far : seq (nat * N)) k :=
  foldr N.min (bin_t b) [seq N.pred c.2 | c <- so_far & eqn c.1 k].
Definition bin_counted (last_stage : nat) so_far (x : nat * line) :=
  let: (i, (k, guard, its_caps)) := x in
  if (i == last_stage) && (0 < k) then N0 else if guard then bin_t b else
  N.min (bin_t b)
    (foldr N.add N0 (map (bin_room so_far) (if 0 < k then [:: k] else unzip1 its_caps))).

Definition caps_of (earlier : seq step) i := flatten [seq caps y | y <- earlier & stage y == i].

Lemma bin_countedE so_far earlier x : unary_caps so_far = caps_of earlier x.1 ->
  N.to_nat (bin_counted (Ls p) so_far x) = counted p earlier (as_step x).
Proof.
case: x => i [[k guard] its_caps] /= same; rewrite /counted /by_coins /iterations_of /=.
have rooms j : N.to_nat (bin_room so_far j) = room p earlier i j.
  rewrite /room -/(caps_of _ _) -{}same /bin_room; elim: so_far => //= c l IH.
  by rewrite -[eqn c.1 j]/(c.1 == j); case: ifP => //= _; rewrite -IH; lia.
case: ifP => // _; case: ifP => // _; rewrite N2Nat.inj_min /unzip1 -map_comp.
have sums l : N.to_nat (foldr N.add N0 (map (bin_room so_far) l)) = sumn (map (room p earlier i) l).
  by elim: l => //= j l <-; rewrite N2Nat.inj_add rooms.
by rewrite sums; move: (sumn _) => total; lia.
Qed.

(* `costs`, with tables by stage. *)
Record state := State {
  started : bool; now : float; early : seq (option float); guarded : option float;
  so_far : seq (seq (nat * N)) }.

Definition bin_count c i (n : N) :=
  let kept := N.min n (N.pred (bin_set_cap b)) in
  if nth None (early c) i is Some f then one [+] f [*] (n - kept)%num [+] now c [*] kept
  else one [+] now c [*] n.

Definition next last_stage c (x : nat * line) :=
  let i := x.1 in let known := nth [::] (so_far c) i in
  let cost := (if started c then now c else one) [+]
    bin_count c i (N.pred (bin_s b)) [*] bin_counted last_stage known x in
  State true cost
    (if x.2.1.2 && ~~ nth None (early c) i then set_nth None (early c) i (Some cost) else early c)
    (if x.2.2 is [::] then guarded c else Some cost)
    (set_nth [::] (so_far c) i (known ++ x.2.2)).

Definition both_near (x : option nat) (f : option float) :=
  match x, f with Some x, Some f => near x f | None, None => True | _, _ => False end.

Definition follows (k : costs) c :=
  [/\ near (W k) (now c), forall i, both_near (at_set_guard k i) (nth None (early c) i) &
      both_near (at_element_guard k) (guarded c)].

Lemma bin_count_near k c i n m : N.to_nat m = n -> follows k c ->
  near (count_cost p k i n) (bin_count c i m).
Proof.
move=> <- [same_now /(_ i) + _]; rewrite /count_cost /bin_count [set_cap _]/=.
case: at_set_guard nth => [x|] [f|] // same_early.
  by do 2![apply: near_plus; last by apply: near_by => //; clear; lia]; apply: near_one.
by apply: near_plus near_one (near_by _ same_now).
Qed.

Variable lines : seq (nat * line).
Notation steps := (map as_step lines).
Definition start := State false (N0, N0) [::] None [::].
Notation after r := (foldl (next (Ls p)) start (take r lines)).

Lemma after_follows r : r <= size lines ->
  [/\ follows (costs_after p steps r) (after r), started (after r) = (r != 0) &
      forall i, unary_caps (nth [::] (so_far (after r)) i) = caps_of (take r steps) i].
Proof.
elim: r => [_|r IH inside].
  rewrite !take0.
  by split=> // [|i]; [split=> // [|i]; first exact: (near_exact up 0)|]; rewrite nth_nil.
have [before began same_caps] := IH (ltnW inside); pose d := (0, line_of 0 false [::]).
rewrite (take_nth (as_step d) (s := steps)) ?size_map // (take_nth d) // foldl_rcons.
rewrite [costs_after _ _ _]/= /next_costs /step_at [_.-1]/= !(nth_map d) //.
move: (nth d _ _) (after r) (costs_after _ _ _) before began same_caps
  => x c k before began same_caps.
rewrite /next; set cost := _ [+] _; set value := _ + _.
have [same_now same_early same_guarded] := before.
have same_cost : near value cost.
  apply: near_plus; first by rewrite began; case: eqP => // _; apply: near_one.
  apply: near_by (bin_countedE (same_caps _)) (bin_count_near _ _ before).
  by rewrite [s _]/=; clear; lia.
clearbody cost value; split=> // [|i].
  split=> //= [i|]; last by case: x.2.2.
  case: x.2.1.2 => /=; last by move: (same_early i); case: at_set_guard.
  case: (eqVneq x.1 i) => [->|other].
    case E: (nth None _ i) (same_early i) => [f|] /=; first by rewrite E; case: at_set_guard.
    by rewrite nth_set_nth /= eqxx; case: at_set_guard.
  rewrite (fun_if (fun l => nth None l i)) nth_set_nth /= eq_sym (negbTE other) if_same.
  by move: (same_early i); case: at_set_guard.
rewrite /= nth_set_nth /caps_of filter_rcons /= eq_sym; case: eqP => [<-|_]; last exact: same_caps.
by rewrite map_rcons flatten_rcons -/(caps_of _ _) -same_caps; apply: map_cat.
Qed.

Definition bin_recurrence :=
  let last_stage := bin_Ls b in let n := (size lines).-1 in
  let before_last := foldl (next last_stage) start (take n lines) in
  let chosen := bin_count before_last last_stage (bin_s b) in
  if guarded (foldl (next last_stage) before_last (drop n lines)) is Some pretends
  then chosen [+] (pretends [+] chosen [*] bin_t b) [*] bin_s b else chosen.

Lemma bin_recurrence_near : near (recurrence p steps) bin_recurrence.
Proof.
rewrite /bin_recurrence /recurrence /chosen_cost -foldl_cat cat_take_drop size_map bin_LsE.
have [/(bin_count_near (Ls p) (erefl (s p))) chosen _ _] := after_follows (leq_pred _).
have [[_ _ +] _ _] := after_follows (leqnn _); rewrite take_size.
case: at_element_guard guarded => [x|] [f|] // pretends.
exact: near_plus chosen (near_by _ (near_plus pretends (near_by _ chosen))).
Qed.

(* The ball, from the outside in: each layer multiplies the rest. *)
Fixpoint bin_layers radius (x y : N) :=
  if radius is less.+1 then one [+] bin_layers less y x [*] N.pred y else (N0, N0).
Definition bin_ball radius x y := one [+] bin_layers radius x y [*] x.

Lemma layersE radius layer x y : layers radius layer x y = layers radius 1 x y * layer.
Proof.
elim: radius layer x y => //= radius IH layer x y.
by rewrite IH [in RHS]IH; move: (layers _ _ _ _) (y - 1) => rest factor; lia.
Qed.

Lemma bin_ball_near radius x y : near (ball radius (N.to_nat x) (N.to_nat y)) (bin_ball radius x y).
Proof.
rewrite /ball layersE; apply: near_plus near_one (near_by _ _) => //.
elim: radius x y => [|radius IH] x y /=; first exact: (near_exact up 0).
by rewrite layersE; apply: near_plus near_one (near_by _ (IH _ _)); lia.
Qed.
End Twin.

Definition bin_radius b (lines : seq (nat * line)) :=
  let last_stage := bin_Ls b in
  let hop h (x : nat * line) := if (x.1 == last_stage) && (0 < x.2.1.1) then maxn 1 h else h.+2 in
  foldl hop 0 (take (size lines).-1 lines) + 2 * has (fun x : nat * line => ~~ nilp x.2.2) lines.

Lemma bin_radiusE b lines : bin_radius b lines = radius (unary b) (map as_step lines).
Proof.
rewrite /bin_radius /radius /hops has_map size_map -map_take bin_LsE; congr (_ + 2 * nat_of_bool _).
  by elim/last_ind: (take _ _) => // l x IH; rewrite map_rcons !foldl_rcons IH addn2 maxnC.
by apply: eq_has => -[i [x []]].
Qed.

(* Bounds low·2^shift and high·2^shift on a number. They are equal if it is short. *)
Record between := Between { low : N; high : N; shift : N }.
Definition lies (x : nat) (r : between) :=
  (low r * 2 ^ shift r <= N.of_nat x <= high r * 2 ^ shift r)%num.

(* `precision` is the number of bits that the twin keeps. *)
Record row := Row {
  given : binary_params; algorithm : nat; precision : N;
  for_contains : between; for_covering_set : between }.

Definition holds r :=
  lies (probe_bound (unary (given r)) (algorithm r)) (for_contains r) /\
  lies (covering_set_bound (unary (given r)) (algorithm r)) (for_covering_set r).

Definition at_most (f g : float) :=
  let e := N.min f.2 g.2 in (N.shiftl f.1 (f.2 - e) <=? N.shiftl g.1 (g.2 - e))%num.

Lemma at_mostP f g : at_most f g -> (worth f <= worth g)%num.
Proof.
move=> /N.leb_le /(N.mul_le_mono_r _ _ (2 ^ N.min f.2 g.2)).
by rewrite !N.shiftl_mul_pow2 -!N.mul_assoc -!N.pow_add_r !N.sub_add //; lia.
Qed.

(* The lesser of two numbers lies in r, from bounds on each: `false` is for below. *)
Definition lesser_lies (x y : bool -> float) r :=
  [&& at_most (low r, shift r) (x false), at_most (low r, shift r) (y false) &
      at_most (x true) (high r, shift r) || at_most (y true) (high r, shift r)].

Lemma lesser_liesP m n x y r : (forall up, near up m (x up)) -> (forall up, near up n (y up)) ->
  lesser_lies x y r -> lies (minn m n) r.
Proof.
move=> mx ny /and3P[/at_mostP + /at_mostP + /orP[] /at_mostP];
  move: (mx true) (mx false) (ny true) (ny false); rewrite /near /beside /lies;
  rewrite -[(low r * _)%num]/(worth (low r, shift r)) -[(high r * _)%num]/(worth (high r, shift r));
  clear mx ny; lia.
Qed.

Definition agrees r :=
  let b := given r in let bits := precision r in let stage := bin_plan b (algorithm r) in
  let lines := [seq (i, x) | i <- iota 1 (bin_Ls b), x <- stage] in
  let below := bin_recurrence b false bits lines in let above := bin_recurrence b true bits lines in
  let recurrence (up : bool) := if up then above else below in let radius := bin_radius b lines in
  lesser_lies recurrence (fun up => bin_ball up bits radius (bin_s b) (bin_t b)) (for_contains r) &&
  lesser_lies (fun up => plus up one (times up bits (recurrence up) (bin_t b)))
    (fun up => bin_ball up bits radius.+1 (bin_t b) (bin_s b)) (for_covering_set r).

Lemma agrees_sound r : agrees r -> holds r.
Proof.
rewrite /agrees /holds /probe_bound /covering_set_bound -bin_planE bin_radiusE.
set lines := [seq (i, x) | i <- _, x <- _].
have -> : in_stages 1 (bin_Ls (given r)) (bin_plan (given r) (algorithm r)) = map as_step lines.
  by rewrite map_allpairs.
case/andP=> of_set of_element; split.
  apply: lesser_liesP of_set => up; last exact: bin_ball_near.
  by case: up; apply: bin_recurrence_near.
apply: lesser_liesP of_element => up; last exact: bin_ball_near.
by apply: near_plus (near_one _) (near_times _ _ _); case: up; apply: bin_recurrence_near.
Qed.
